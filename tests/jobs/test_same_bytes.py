"""One process, several, and a real Dask cluster on loopback."""

import socket
import subprocess
import sys

import pytest

from normalize import normalize, normalize_many
from normalize.cli import main
from normalize.jobs import cluster as on_dask
from normalize.jobs import digests

distributed = pytest.importorskip("distributed", reason="needs the extra `dask`")
LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "scheduler_kwargs": {"dashboard": False}}


@pytest.fixture(scope="module")
def scheduler():
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **LOOPBACK) as cluster:
        yield cluster.scheduler_address


@pytest.fixture(scope="module")
def inputs(tmp_path_factory):
    folder = tmp_path_factory.mktemp("inputs")
    rows = [f"{n},{n % 90 + 1}. Tagung für Moorkunde {1900 + n % 101} in Wien" for n in range(1100)]
    rows[3::400] = ["a,Bodensee-Konferenz", "b,", "c,too,many"]
    (folder / "names").write_text("\n".join(["id,name", *rows]), "utf-8")
    main(["normalize", "-i", str(folder / "names"), "--to", "pica", "-o", str(folder / "records")])
    (folder / "records").write_bytes((folder / "records").read_bytes().replace(b".$d", b"$d").replace(b"065R", b"?", 1))
    return folder


@pytest.mark.parametrize(
    ("source", "mode"),
    [
        ("names", "--to=csv"),
        ("names", "--to=xlsx"),
        ("names", "--to=marcxml"),
        ("records", "--update"),
        ("names", "--rules=rda --to=pica"),
    ],
)
def test_all_three_give_the_same_bytes(scheduler, inputs, tmp_path, source, mode):
    written = []
    for way in ("--jobs=1", "--jobs=2", f"--scheduler={scheduler}"):
        files = ["-i", str(inputs / source), "-o", str(tmp_path / "out.gz"), "--report", str(tmp_path / "report")]
        assert main(["normalize", *files, *mode.split(), way]) == 1
        written.append({path.name: path.read_bytes() for path in tmp_path.iterdir()})
    assert written[0].keys() == {"out.gz", "out.gz.rejects", "report"}
    assert written[0] == written[1] == written[2]


def test_normalize_many_on_the_cluster(scheduler):
    assert list(normalize_many(["4. Harzer Orgeltage"], scheduler=scheduler)) == [normalize("4. Harzer Orgeltage")]


def test_a_cluster_without_workers(monkeypatch, capsys):
    monkeypatch.setattr(on_dask, "TIMEOUT", 2)
    with distributed.LocalCluster(n_workers=0, **LOOPBACK) as cluster:
        assert main(["normalize", "Orgeltage", "--scheduler", cluster.scheduler_address]) == 2
    assert "Dask" in capsys.readouterr().err


def test_no_scheduler_at_the_address(monkeypatch, capsys):
    monkeypatch.setattr(on_dask, "TIMEOUT", 1)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        assert main(["normalize", "Orgeltage", "--scheduler", f"127.0.0.1:{reserved.getsockname()[1]}"]) == 2
    assert "cannot reach the Dask scheduler" in capsys.readouterr().err


@pytest.mark.parametrize("command", ["dedupe", "series", "check"])
def test_jobs_on_all_rows_give_the_same_bytes(scheduler, inputs, tmp_path, command):
    rows = (inputs / "names").read_text("utf-8")
    (source := tmp_path / "twice").write_text(rows + rows[7:].replace("Tagung für", "Tagung über"), "utf-8")
    written = set()
    for way in ("--jobs=1", "--jobs=2", f"--scheduler={scheduler}"):
        assert main([command, "-i", str(source), "-o", str(tmp_path / "out.jsonl"), way]) == 1
        written.add((tmp_path / "out.jsonl").read_bytes())
    assert len(written) == 1


@pytest.mark.parametrize(("part", "what"), [(0, "version of this package"), (1, "lexicon"), (2, "model")])
def test_a_worker_with_other_files_is_refused(scheduler, monkeypatch, part, what):
    here = [digest + "x" * (index == part) for index, digest in enumerate(digests._shipped())]
    monkeypatch.setattr(digests, "_shipped", lambda: here)
    with pytest.raises(RuntimeError, match=f"a Dask worker has another {what},"):
        list(normalize_many(["Orgeltage"], scheduler=scheduler))


def test_a_change_to_an_own_lexicon_or_model_shows_in_its_digest(tmp_path):
    (tmp_path / "de").mkdir()
    setup, seen = on_dask.Setup((str(tmp_path),), str(tmp_path / "model.json")), []
    for content in (b"a\n", b"a\r\n", b"b\n"):
        for name in ("de/terms.tsv", "model.json"):
            (tmp_path / name).write_bytes(content)
        seen.append(setup.digests())
    assert seen[0] == seen[1]
    assert [key for key in seen[0] if seen[0][key] != seen[2][key]] == ["lexicon", "model"]


def test_a_lost_scheduler_gives_one_line(tmp_path):
    names = ("3. Moortag 1976 in Wien" + " " * 250 + "\n").encode() * 6000
    with distributed.LocalCluster(n_workers=1, threads_per_worker=1, **LOOPBACK) as cluster:
        command = ["normalize", "-o", "out.csv", "--scheduler", cluster.scheduler_address]
        pipes = {"stdin": subprocess.PIPE, "stderr": subprocess.PIPE}
        process = subprocess.Popen([sys.executable, "-m", "normalize", *command], cwd=tmp_path, **pipes)
        process.stdin.write(names)  # a pipe holds less, so the run is under way
        process.stdin.flush()
    (line,) = process.communicate(names)[1].decode().splitlines()
    assert line.startswith("kongress: the Dask cluster at")
    assert (process.returncode, list(tmp_path.iterdir())) == (2, [])
