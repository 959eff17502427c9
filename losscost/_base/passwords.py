"""Keeps the password in a URL out of what is printed or written."""

import re

# A URL that was taken for a path has lost a slash, and on Windows the other has turned round. A scheme has two letters
# or more, which a drive has not. A password that was not escaped may hold anything, so it runs to the last @.
_BEFORE_HOST = re.compile(r"\b([a-z][a-z0-9+]+:[/\\]+[^\s/\\:]*:)(?!\d+/)\S+(?=@)", re.IGNORECASE)
_IN_QUERY = re.compile(r"([?&;](?:password|passwd|pwd)=)[^\s&;'\"]+", re.IGNORECASE)


def without_passwords(text: str) -> str:
    """Give the text with `***` for each password, as in `postgresql://jo:***@host/rates`."""
    hidden = _BEFORE_HOST.sub(r"\1***", text) if "@" in text else text
    return _IN_QUERY.sub(r"\1***", hidden)
