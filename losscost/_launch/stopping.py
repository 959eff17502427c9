"""Ctrl-C during a run.

Dagster, dbt and DuckDB each turn it into a failure of their own, and a library may swallow it altogether. So the signal
itself is listened for.
"""

import signal
import socket
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress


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
