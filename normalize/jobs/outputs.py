"""Output files that appear whole or not at all."""

import io
import os
import re
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from types import TracebackType
from typing import IO, Any, Self, cast

from normalize.formats.entry import FormatError

_STEERING = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1c\x7f]|\r(?!\n)|\xc2[\x80-\x9f]")


class _Terminal(io.BufferedIOBase):
    """Shows a mark for each character that could steer the terminal. A file gets them as they are."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def write(self, data: Any) -> int:
        self._file.write(_STEERING.sub("\N{REPLACEMENT CHARACTER}".encode(), data))
        self._file.flush()
        return len(data)


@dataclass
class _Output:
    stream: IO[bytes]
    file: IO[bytes]
    target: Path | None = None
    draft: Path | None = None
    optional: bool = False


class Outputs:
    """A run's files. Each is written beside its place, and all are moved there when the run has succeeded."""

    def __init__(self, inputs: Iterable[IO[bytes] | Path | None]) -> None:
        self._inputs = [status for file in inputs if file and (status := _regular_status(file))]
        self._outputs: list[_Output] = []

    def open(self, path: Path | None, *, optional: bool = False, painted: bool = False) -> IO[bytes]:
        """A file, or standard output. An `optional` file is not created if nothing is written to it.

        Only `painted` output, whose writer has made the names harmless, may send escape codes to a terminal.
        """
        stream = self._open(path, optional)
        return cast(IO[bytes], _Terminal(stream)) if stream.isatty() and not painted else stream

    def _open(self, path: Path | None, optional: bool) -> IO[bytes]:
        if path is None:
            self._refuse_input(_regular_status(sys.stdout.buffer), "standard output")
            if not isinstance(sys.stdout.buffer, io.RawIOBase):
                return sys.stdout.buffer
            # With PYTHONUNBUFFERED, a write to a full disk could be cut short in silence.
            buffered = open(sys.stdout.fileno(), "wb", closefd=False)  # noqa: SIM115
            self._outputs.append(_Output(buffered, buffered))
            return buffered
        if path.exists() and not path.is_file():
            file: IO[bytes] = path.open("wb")  # a device or a pipe cannot be replaced
            output = _Output(file, file)
        else:
            output = self._draft(path, optional)
        self._outputs.append(output)
        if path.suffix.lower() == ".gz":
            import gzip

            output.stream = cast(IO[bytes], gzip.GzipFile("", "wb", 6, output.file, mtime=0))
        return output.stream

    def _draft(self, path: Path, optional: bool) -> _Output:
        target = Path(os.path.realpath(path))
        if any(output.target == target for output in self._outputs):
            raise FormatError(f"{path} is named for two outputs")
        old = target.stat() if target.exists() else None
        self._refuse_input(old, str(path))
        if old and not os.access(target, os.W_OK):
            raise FormatError(f"{path} is write-protected")
        if old and _is_locked(target):
            raise FormatError(f"{path} is open in another program; close it, or write to another file")
        draft = target.with_name(f".{target.name[:100]}.{os.urandom(4).hex()}.part")
        try:
            file = draft.open("xb")
        except OSError as error:
            raise FormatError(f"cannot write {path}: {error.strerror}") from None
        if old:
            draft.chmod(stat.S_IMODE(old.st_mode))
        return _Output(file, file, target, draft, optional and not old)

    def _refuse_input(self, status: os.stat_result | None, name: str) -> None:
        if status and any(os.path.samestat(status, given) for given in self._inputs):
            raise FormatError(f"{name} is the input; write to another file")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type | None, error: BaseException | None, trace: TracebackType | None) -> None:
        try:
            if error is None:
                self._commit()
        finally:
            for output in self._outputs:
                for file in (output.stream, output.file):
                    with suppress(OSError, ValueError):
                        file.close()
                if output.draft:
                    output.draft.unlink(missing_ok=True)

    def _commit(self) -> None:
        sys.stdout.flush()
        wanted = [output for output in self._outputs if not output.optional or output.stream.tell()]
        for output in wanted:
            if output.stream is not output.file:
                output.stream.close()
            output.file.flush()
            if output.draft:
                os.fsync(output.file.fileno())
            output.file.close()
        kept = []
        for output in reversed(wanted):  # the main output comes last, so that it vouches for the others
            if output.draft and output.target:
                try:
                    output.draft.replace(output.target)
                except PermissionError:  # it was opened while the run went on
                    other = output.draft.rename(_free_name(output.target))
                    kept.append(f"{output.target.name} cannot be replaced, so the new file is kept as {other}")
        if kept:
            raise FormatError(f"{'; '.join(kept)} (is the old one open in another program?)")


def _is_locked(path: Path) -> bool:
    """Windows refuses to open for writing a file that Excel shows."""
    try:
        os.close(os.open(path, os.O_WRONLY))
    except PermissionError:
        return True
    return False


def _free_name(path: Path) -> Path:
    """`results (2).csv` for `results.csv`."""
    suffix = "".join(path.suffixes[-2 if path.suffix == ".gz" else -1 :])
    names = (path.with_name(f"{path.name.removesuffix(suffix)} ({number}){suffix}") for number in count(2))
    return next(name for name in names if not name.exists())


def _regular_status(file: IO[bytes] | Path) -> os.stat_result | None:
    try:
        status = os.stat(file if isinstance(file, Path) else file.fileno())
    except (OSError, ValueError):
        return None
    return status if stat.S_ISREG(status.st_mode) else None
