"""Rules refuse with Django's ValidationError, which pages and API both know how to show."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

from engine import StudyError


class NeedsConfirmation(ValidationError):
    """The change touches answers. The message says how; repeat it with `confirm=True` to go ahead."""

    def __init__(self, message: str) -> None:
        super().__init__({"confirm": ValidationError(message, code="needs_confirmation")})


def refusal_by_place(problems: Iterable[tuple[str, str]]) -> ValidationError:
    """From each problem's place, which may be empty, and its message."""
    by_place: dict[str, list[str]] = {}
    for place, message in problems:
        by_place.setdefault(place or NON_FIELD_ERRORS, []).append(message)
    return ValidationError(by_place)


@contextmanager
def study_errors_as_refusals() -> Iterator[None]:
    try:
        yield
    except StudyError as error:
        raise refusal_by_place((one.place, one.message) for one in error.problems) from error
