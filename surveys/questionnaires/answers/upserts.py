"""The statement that stores answers: each part is replaced only by one with a later stamp."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from django.db import connection
from django.utils import timezone

from surveys.questionnaires.answers.admission import Seat
from surveys.questionnaires.answers.changes import Part

ROWS_AT_A_TIME = 500
Parts = dict[Part, tuple[Any, int]]


@dataclass(frozen=True)
class Upsert:
    """`parts` gives each part's column, its stamp's column, and its value in a row that is new."""

    table: str
    keys: tuple[str, ...]
    parts: Mapping[Part, tuple[str, str, Any]]
    new_row: Mapping[str, Any]

    def run(self, seat: Seat, answers: Mapping[Any, Parts]) -> None:
        now = connection.ops.adapt_datetimefield_value(timezone.now())
        # Sorted, so that two saves lock their rows in the same order.
        rows = [
            [seat.round_id, seat.expert_id, *key, now, *self.new_row.values(), *self._values(parts)]
            for key, parts in sorted(answers.items())
        ]
        for start in range(0, len(rows), ROWS_AT_A_TIME):
            batch = rows[start : start + ROWS_AT_A_TIME]
            marks = ", ".join([f"({', '.join(['%s'] * len(batch[0]))})"] * len(batch))
            with connection.cursor() as cursor:
                cursor.execute(self._statement.format(marks), [value for row in batch for value in row])

    def _values(self, given: Parts) -> list[Any]:
        """A part that is not given has stamp 0, which replaces nothing."""
        return [item for part, (*_, blank) in self.parts.items() for item in given.get(part, (blank, 0))]

    @cached_property
    def _statement(self) -> str:
        keys = ["round_id", "expert_id", *self.keys]
        stamp_of = {column: stamp for value, stamp, _ in self.parts.values() for column in (value, stamp)}
        later = {stamp: f"excluded.{stamp} > kept.{stamp}" for stamp in stamp_of.values()}
        updates = [
            f"{column} = CASE WHEN {later[stamp]} THEN excluded.{column} ELSE kept.{column} END"
            for column, stamp in (stamp_of | {"carried": "stamp"}).items()
        ]
        return (
            f"INSERT INTO {self.table} AS kept ({', '.join([*keys, 'saved_at', *self.new_row, *stamp_of])})"
            f" VALUES {{}} ON CONFLICT ({', '.join(keys)})"
            f" DO UPDATE SET {', '.join(updates)}, saved_at = excluded.saved_at"
            f" WHERE {' OR '.join(later.values())}"
        )


RATINGS = Upsert(
    "questionnaires_rating",
    ("failure_mode_id", "factor_id"),
    {
        "value": ("level", "stamp", None),
        "confidence": ("confidence", "confidence_stamp", ""),
        "comment": ("comment", "comment_stamp", ""),
    },
    {"carried": False, "comment_hidden": False},
)
JUDGEMENTS = Upsert(
    "questionnaires_judgement",
    ("kind", "first", "second"),
    {"value": ("value", "stamp", ""), "confidence": ("confidence", "confidence_stamp", "")},
    {"carried": False},
)
