"""Output files that appear whole or not at all."""

import io
import os
import stat
import sys
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from types import TracebackType
from typing import IO, Self, cast

from normalize.formats.entry import FormatError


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

    def open(self, path: Path | None, *, optional: bool = False) -> IO[bytes]:
        """A file, or standard output. An `optional` file is not created if nothing is written to it."""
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
        for output in reversed(wanted):  # the main output comes last, so that it vouches for the others
            if output.draft and output.target:
                output.draft.replace(output.target)


def _regular_status(file: IO[bytes] | Path) -> os.stat_result | None:
    try:
        status = os.stat(file if isinstance(file, Path) else file.fileno())
    except (OSError, ValueError):
        return None
    return status if stat.S_ISREG(status.st_mode) else None
