import re
import signal
import subprocess
import sys

import pytest

from normalize import AuthorityIndex, Normalizer
from normalize.cli import main
from normalize.jobs.runner import Runner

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


@pytest.fixture(scope="session", autouse=True)
def _own_data(tmp_path_factory):
    """No test touches the user's projects."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("KONGRESS_DATA", str(tmp_path_factory.mktemp("data")))
        yield


class Server:
    """`kongress serve` on a free port of this machine. A signal must end it without a word."""

    def __init__(self, *arguments):
        pytest.importorskip("waitress", reason="needs the extra serve")
        self.arguments, self.port = list(map(str, arguments)), "0"
        self.start()

    def start(self):
        command = [sys.executable, "-m", "normalize", "serve", "--port", self.port, *self.arguments]
        self.process = subprocess.Popen(command, stderr=subprocess.PIPE, text=True)
        found = next(match for line in self.process.stderr if (match := re.search(r"http://\S+:(\d+)/(?= )", line)))
        self.address, self.port = found[0], found[1]

    def kill(self):
        """Its output ends only when its workers have ended too."""
        self.process.kill()
        self.process.communicate(timeout=60)

    def stop(self):
        self.process.send_signal(signal.SIGTERM)
        assert (self.process.communicate()[1], self.process.returncode) == ("", 0)


@pytest.fixture
def server(tmp_path):
    """Start a server that has projects of its own."""
    servers = []

    def started(*arguments):
        servers.append(Server("--data", tmp_path / "data", *arguments))
        return servers[-1]

    yield started
    for one in servers:
        one.stop()


@pytest.fixture(scope="session")
def address(_own_data):
    one = Server()
    yield one.address
    one.stop()


@pytest.fixture
def make_app(tmp_path):
    """The application with projects in `tmp_path`, without a socket."""
    pytest.importorskip("flask", reason="needs the extra serve")
    from normalize.server.app import create_app
    from normalize.server.store import Store
    from normalize.server.workshop import Workshop

    workshops = []

    def made(authority=None, **options):
        runner, paths = Runner.of(None, None), [str(authority)] if authority else []
        workshops.append(Workshop(Store(tmp_path / "data"), runner, paths, main))
        return create_app(runner.load(), authority and AuthorityIndex(authority), workshop=workshops[-1], **options)

    yield made
    for workshop in workshops:
        workshop.close()
