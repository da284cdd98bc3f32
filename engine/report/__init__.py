"""Setting out a ranked model as the rows, tables and warnings of a result."""
