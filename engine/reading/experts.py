"""The experts of a study document, with their ratings laid out as arrays."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from engine import limits
from engine.reading.comparisons import read_best_worst, read_pairwise
from engine.reading.reader import Check, Reader, unless_blank
from engine.terms import CONFIDENCE_INDEX, CONFIDENCE_TERMS, MAX_GRADE


def count_ratings(experts: Any) -> int:
    """How many ratings an unchecked list of experts holds."""
    if not isinstance(experts, list | tuple):
        return 0
    sheets = (expert.get("ratings") for expert in experts if isinstance(expert, Mapping))
    rows = (row for sheet in sheets if isinstance(sheet, Mapping) for row in sheet.values())
    return sum(len(row) for row in rows if type(row) is dict or isinstance(row, Mapping))


class ExpertsReader:
    def __init__(
        self, reader: Reader, levels: int, factors: Mapping[str, int], modes: Mapping[str, int]
    ) -> None:
        self.reader, self.levels, self.factors, self.modes = reader, levels, factors, modes
        self.shape = (max(factors.values()) + 1, max(modes.values(), default=-1) + 1)
        self.sheets: list[tuple[bytearray, bytearray]] = []  # each expert's levels and confidences
        codes = list(factors)
        grade = partial(reader.whole, low=1, high=MAX_GRADE)
        self.expert_checks: dict[str, Check] = {
            "code": reader.code,
            "name": reader.label,
            "weight": reader.number,
            "expertise": grade,
            "importance": unless_blank(partial(reader.per_factor, factors=codes, check=grade, needed=codes)),
            "pairwise": unless_blank(partial(read_pairwise, reader, factors=codes)),
            "best_worst": unless_blank(partial(read_best_worst, reader, factors=codes)),
            "ratings": self._ratings,
        }
        rating_checks: dict[str, Check] = {
            "level": partial(reader.whole, low=1, high=levels),
            "confidence": unless_blank(partial(reader.term, terms=CONFIDENCE_TERMS)),
            "comment": reader.text,
        }
        rating = partial(reader.record, checks=rating_checks, required=["level"])
        self.mend_row = partial(reader.per_factor, factors=codes, check=rating)

    def read(self, value: Any, place: str) -> list[dict[str, Any]]:
        return self.reader.items(value, place, self._expert, 0, limits.MAX_EXPERTS)

    def arrays(self) -> list[np.ndarray]:
        """The levels and the confidences, each as (expert, factor, failure mode)."""
        joined = (b"".join(sheet[part] for sheet in self.sheets) for part in (0, 1))
        return [np.frombuffer(data, np.int8).reshape(len(self.sheets), *self.shape) for data in joined]

    def _expert(self, value: Any, place: str) -> dict[str, Any]:
        size = self.shape[0] * self.shape[1]
        self.sheets.append((bytearray(size), bytearray(size)))
        return self.reader.record(value, place, self.expert_checks, required=["code"])

    def _ratings(self, value: Any, place: str) -> Any:
        if type(value) is dict and self._store(value):
            return value
        mode = partial(self.reader.reference, known=self.modes, kind="failure mode")
        mended = self.reader.keyed(value, place, mode, self.mend_row)
        self._store(mended)
        return mended

    def _store(self, ratings: dict[str, Any]) -> bool:
        """Lay out one expert's ratings, giving up at the first that is not in its plainest form.

        This loop sees up to a million ratings, so it builds no places and mends nothing.
        """
        levels, confidences = self.sheets[-1]
        offsets = {code: j * self.shape[1] for code, j in self.factors.items()}
        modes, highest, is_text = self.modes, self.levels, Reader.is_text
        try:
            for mode, row in ratings.items():
                position = modes[mode]
                for factor, rating in row.items():
                    level = rating["level"]
                    confidence = CONFIDENCE_INDEX[rating.get("confidence")]
                    if type(level) is not int or not 0 < level <= highest:
                        return False
                    further_keys = len(rating) - (2 if confidence else 1)
                    if further_keys and (further_keys > 1 or not is_text(rating["comment"])):
                        return False
                    cell = offsets[factor] + position
                    levels[cell] = level
                    confidences[cell] = confidence
        except (LookupError, TypeError, AttributeError):
            return False
        return True
