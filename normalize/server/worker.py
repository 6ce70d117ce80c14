"""The process in which a job runs: it is the command `kongress`, and the server is its terminal."""

import io
import multiprocessing
import os
import re
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from multiprocessing.connection import Connection
from pathlib import Path

Command = Callable[[Sequence[str]], int]
_PERCENT = re.compile(r"\r *(\d+)%\|")
_MESSAGE = re.compile(r"(?:\r\x1b\[K)?kongress: (.*)")
_NICENESS = 5


class _Terminal(io.TextIOBase):
    """Sends the server each message as text, and each state of the progress bar as a number."""

    def __init__(self, server: Connection) -> None:
        self._server = server

    def isatty(self) -> bool:
        return True

    def write(self, text: str) -> int:
        if found := _MESSAGE.match(text):
            self._server.send(found[1])
        elif found := _PERCENT.match(text):
            self._server.send(int(found[1]))
        return len(text)


def work(command: Command, arguments: list[str], folder: Path, server: Connection) -> None:
    """Run the command in a folder, and send its status in a tuple. The process does not outlive the server."""

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(2)

    threading.Thread(target=watch, daemon=True).start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    sys.path[:] = map(os.path.abspath, sys.path)  # an uploaded file must never be taken for a module
    os.chdir(folder)
    sys.stderr = _Terminal(server)
    try:
        status = command(arguments)
    except Exception as error:
        server.send(f"the job broke off with an internal error; please report it ({type(error).__name__}: {error})")
        status = 2
    server.send((status,))
