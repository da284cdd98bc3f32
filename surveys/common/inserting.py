"""Storing very many rows. `bulk_create` would keep the database locked while it builds model instances."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice
from typing import Any

from django.db import connection, models

ROWS_AT_A_TIME = 2000


def insert_rows(
    model: type[models.Model], names: list[str], rows: Iterable[Sequence[Any]], **shared: Any
) -> None:
    """Each row gives plain numbers and text for the fields `names`. The others are `shared`, or defaults."""
    template, rows = model(**shared), iter(rows)
    rest = [field for field in model._meta.fields if not field.primary_key and field.attname not in names]
    constants = [field.get_db_prep_save(getattr(template, field.attname), connection) for field in rest]
    columns = ", ".join(map(connection.ops.quote_name, [*(str(field.column) for field in rest), *names]))
    insert = f"INSERT INTO {model._meta.db_table} ({columns}) SELECT {'%s, ' * len(rest)}given.* FROM"
    marks = f"({', '.join(['%s'] * len(names))})"
    with connection.cursor() as cursor:
        while batch := list(islice(rows, ROWS_AT_A_TIME)):
            values = ", ".join([marks] * len(batch))
            cursor.execute(f"{insert} (VALUES {values}) AS given", [*constants, *chain(*batch)])
