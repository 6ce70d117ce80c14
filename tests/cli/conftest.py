import io
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import pytest

from normalize.cli import main


class Done(NamedTuple):
    status: int
    out: str
    err: str


@pytest.fixture
def kongress(capsysbinary, monkeypatch, tmp_path):
    """Run the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(*arguments, stdin=""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        try:
            status = main(list(map(str, arguments)))
        except SystemExit as stop:
            status = stop.code
        out, err = capsysbinary.readouterr()
        return Done(status, out.decode(), err.decode())

    return run


@pytest.fixture
def start(tmp_path):
    """Start `kongress normalize` as a process group of its own, with pipes."""
    processes = []

    def run(*arguments, **options):
        command = [sys.executable, "-m", "normalize", "normalize", *map(str, arguments)]
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        processes.append(subprocess.Popen(command, cwd=tmp_path, start_new_session=True, **pipes | options))
        return processes[-1]

    yield run
    for process in processes:
        process.kill()
        process.wait()


@pytest.fixture(scope="session")
def record_files():
    """Small invented files of records. The right values in their tests are model-labelled."""
    return Path(__file__).with_name("records")


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[2] / "examples"
