"""Tables of a run's result, shared by the pages and the files."""

from surveys.rankings.tables.table import Column, Named, Table

__all__ = ["Column", "Named", "Table"]
