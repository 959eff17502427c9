"""Where Windows and macOS differ from Linux: open files, the names of files, and the shell."""

import os
import re
import shlex
import signal
import threading
import unicodedata
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from .permissions import copy_permissions
from .waiting import MOMENT_SECONDS, Wait

IS_WINDOWS = os.name == "nt"
_STOPS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGBREAK") if hasattr(signal, name)]


def move(source: Path, target: Path) -> Path:
    """Windows moves or replaces nothing that is open, and a virus scanner or another run may have it for a moment."""
    wait = Wait(MOMENT_SECONDS if IS_WINDOWS else 0)
    while True:
        try:
            return source.replace(target)
        except PermissionError:
            if not wait.pause():
                raise


def write_whole(path: Path, content: bytes) -> None:
    """Replace a file all at once, so that no reader sees a part of it. It keeps its permissions."""
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}.draft")
    try:
        write_like(path, draft, content)
        move(draft, path)
    finally:
        draft.unlink(missing_ok=True)


def write_like(model: Path, path: Path, content: bytes) -> None:
    """Write a new file, which has the permissions of `model` before it has anything to read."""
    with path.open("wb") as file:
        copy_permissions(model, path)
        file.write(content)


def at_any_length(path: Path) -> Path:
    """Unless long paths are turned on, Windows reaches a file past 260 characters only when it is named so."""
    if not IS_WINDOWS or str(path).startswith("\\\\?"):
        return path
    full = os.path.normpath(path.absolute())
    return Path(rf"\\?\UNC{full[1:]}" if full.startswith("\\") else rf"\\?\{full}")


def folded(name: str) -> str:
    """Names that fold alike are one folder on some disk.

    Windows and macOS ignore case, macOS how an accent is encoded, and Windows the dots and spaces at the end.
    """
    return unicodedata.normalize("NFC", name).casefold().rstrip(". ")


def as_typed(argument: str | Path) -> str:
    """Quoted for the user's shell. Double quotes suit both Command Prompt and PowerShell."""
    text = str(argument)
    if not IS_WINDOWS:
        return shlex.quote(text)
    return text if re.fullmatch(r"[\w.:\\/-]+", text) else f'"{text}"'


def on_stop(handler: "signal._HANDLER") -> None:
    """A shell starts a background job with Ctrl-C ignored, and a service manager stops it with SIGTERM."""
    for stop in _STOPS:
        signal.signal(stop, handler)


@contextmanager
def stops_as_keyboard_interrupt() -> Iterator[None]:
    """For the length of the block, whatever handlers are set. Only the main thread hears a signal."""
    with ExitStack() as restore:
        if threading.current_thread() is threading.main_thread():
            for stop in _STOPS:
                restore.callback(signal.signal, stop, signal.signal(stop, signal.default_int_handler))
        yield
