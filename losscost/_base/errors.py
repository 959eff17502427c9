"""The error that a user can act on."""

from .passwords import without_passwords


class ReviewError(ValueError):
    """A mistake in the user's data or set-up. Its message is plain sentences, shown without a traceback."""

    __module__ = "losscost"

    def __str__(self) -> str:
        return without_passwords(super().__str__())


def in_words(error: OSError) -> str:
    """Say what the system refused, and for which file."""
    return without_passwords(f"{error.filename or 'losscost'}: {error.strerror or error}.")


class PassingError(ReviewError):
    """A failure whose cause is outside the review, such as a full disk or a lock. The same run may work later."""


class Stopped(ReviewError):
    """The review has a stop that is not accepted. The message has every open finding."""
