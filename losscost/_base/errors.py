"""The error that a user can act on."""


class ReviewError(ValueError):
    """A fault in the user's data or set-up. Its message is plain sentences, shown without a traceback."""

    __module__ = "losscost"


class PassingError(ReviewError):
    """A fault that is not in the review, such as a full disk or a lock. The same run may work later."""
