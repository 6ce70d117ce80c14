import re
import signal
import subprocess
import sys

import pytest

from normalize import AuthorityIndex, Normalizer

RECORDS = [
    {"id": "a/1", "name": "Kongreß für Glockenguß <3, 1976, Wien>", "variants": ["Bell Founding Congress"]},
    {"id": "a/2", "name": "Kongreß für Glockenguß <4, 1980, Graz>"},
    {"id": "<i>3", "name": "$aTagung für <Moorkunde> & Torf$d1990"},
    {"id": "old", "name": "Glockengusskongress <3, 1976>", "redirect": "a/1"},
    *({"id": f"t{number}", "name": f"Torftag <{number}, {1950 + number}>"} for number in range(1, 16)),
]


@pytest.fixture(scope="session")
def make_client():
    pytest.importorskip("flask", reason="needs the extra serve")
    from normalize.server.app import create_app

    def made(records=RECORDS, host="127.0.0.1"):
        return create_app(Normalizer(), records and AuthorityIndex(records), host).test_client()

    return made


@pytest.fixture(scope="session")
def client(make_client):
    return make_client()


@pytest.fixture(scope="session")
def serve():
    """Start `kongress serve` on a free port, and give its address. A signal must end it without a word."""
    pytest.importorskip("waitress", reason="needs the extra serve")
    processes = []

    def started(*arguments):
        command = [sys.executable, "-m", "normalize", "serve", "--port", "0", *map(str, arguments)]
        processes.append(process := subprocess.Popen(command, stderr=subprocess.PIPE, text=True))
        return next(match[1] for line in process.stderr if (match := re.search(r"the page is at (\S+)", line)))

    yield started
    for process in processes:
        process.send_signal(signal.SIGTERM)
    assert [(process.communicate()[1], process.returncode) for process in processes] == [("", 0)] * len(processes)


@pytest.fixture(scope="session")
def address(serve):
    return serve()
