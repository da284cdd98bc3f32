"""Rules refuse with Django's ValidationError, which pages and API both know how to show."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import NON_FIELD_ERRORS, ValidationError

from engine import StudyError


class NeedsConfirmation(ValidationError):
    """The change touches answers. The message says how; repeat it with `confirm=True` to go ahead."""

    def __init__(self, message: str) -> None:
        super().__init__({"confirm": ValidationError(message, code="needs_confirmation")})


@contextmanager
def study_errors_as_refusals() -> Iterator[None]:
    try:
        yield
    except StudyError as error:
        by_place: dict[str, list[str]] = {}
        for problem in error.problems:
            by_place.setdefault(problem.place or NON_FIELD_ERRORS, []).append(problem.message)
        raise ValidationError(by_place) from error
