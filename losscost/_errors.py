"""The error that a user can act on."""


class ReviewError(ValueError):
    """A fault in the user's data or set-up. Its message is plain sentences, shown without a traceback."""
