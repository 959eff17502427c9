"""Ctrl-C during a run.

Dagster, dbt and DuckDB each turn it into a failure of their own, and a library may swallow it altogether. So the signal
itself is listened for.
"""

import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress

# Set for good once a run in this process was stopped.
WAS_STOPPED = threading.Event()


@contextmanager
def stopping_on_ctrl_c() -> Iterator[Callable[[], None]]:
    """Gives a function that raises `KeyboardInterrupt` once a stop was asked for. The end of the block calls it too."""
    if threading.current_thread() is not threading.main_thread():
        yield lambda: None
        return
    listener, speaker = socket.socketpair()
    heard = set[int]()

    def stop_if_asked() -> None:
        with suppress(BlockingIOError):
            heard.update(listener.recv(4096))
        if heard & {signal.SIGINT, signal.SIGTERM}:
            WAS_STOPPED.set()
            raise KeyboardInterrupt from None

    with listener, speaker:
        listener.setblocking(False)
        speaker.setblocking(False)
        before = signal.set_wakeup_fd(speaker.fileno(), warn_on_full_buffer=False)
        try:
            yield stop_if_asked
        finally:
            signal.set_wakeup_fd(before)
            # With the speaker closed, waiting is safe, and a signal that is still on its way is not missed.
            speaker.close()
            listener.setblocking(True)
            stop_if_asked()


@contextmanager
def holding_ctrl_c() -> Iterator[None]:
    """Ctrl-C takes effect at the end of the block, or at once when it is pressed again."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return
    pressed = False

    def hold(*_: object) -> None:
        nonlocal pressed
        pressed = True
        signal.signal(signal.SIGINT, handler)

    signal.signal(signal.SIGINT, hold)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
    if pressed:
        signal.raise_signal(signal.SIGINT)
