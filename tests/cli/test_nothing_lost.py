"""Real processes that are interrupted, lose a worker, or cannot write."""

import os
import signal
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's signals, limits and /proc")

SIGHUP = getattr(signal, "SIGHUP", None)
NAME = "3. Tagung für Moorkunde 1976 in Wien" + " " * 250 + "\n"
NAMES = (NAME * 10_000).encode()


@pytest.fixture
def old(tmp_path):
    """An output file from an earlier run, which must be all that the folder holds afterwards."""
    path = tmp_path / "out.csv"
    path.write_text("old")
    yield path
    assert path.read_text() == "old"
    assert list(tmp_path.iterdir()) == [path]


def under_way(start, old, *arguments, on_hangup=signal.SIG_DFL):
    """A run that has written results and cannot end, as its input stays open."""

    def dispositions():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.signal(SIGHUP, on_hangup)

    process = start("-o", old, *arguments, preexec_fn=dispositions)
    process.stdin.write(NAMES[:2_000_000])
    process.stdin.flush()
    # A pipe holds less than was written, so the run is past its first batches.
    assert any(path.stat().st_size > 10_000 for path in old.parent.glob(".out.csv.*"))
    return process


@pytest.mark.parametrize(("number", "jobs"), [(signal.SIGINT, 1), (signal.SIGINT, 2), (signal.SIGTERM, 2), (SIGHUP, 2)])
def test_an_interrupt(start, old, number, jobs):
    process = under_way(start, old, "--jobs", jobs)
    (os.kill if number == signal.SIGTERM else os.killpg)(process.pid, number)
    assert process.communicate()[1] == b"kongress: interrupted; no output file was written\n"
    assert process.returncode == 128 + number


def test_nohup_keeps_a_run_alive(start, tmp_path):
    process = under_way(start, tmp_path / "out.csv", on_hangup=signal.SIG_IGN)
    os.kill(process.pid, SIGHUP)
    process.communicate(NAMES[2_000_000:])
    assert process.returncode == 0


def test_a_killed_worker(start, old):
    process = under_way(start, old, "--jobs", 2)
    pids = (path.parent.name for path in Path("/proc").glob("[0-9]*/stat"))
    os.kill(max(pid for pid in map(int, pids) if pid != process.pid and group_of(pid) == process.pid), signal.SIGKILL)
    assert b"a worker process was killed" in process.communicate(NAMES[2_000_000:])[1]
    assert process.returncode == 2


def group_of(pid):
    try:
        return os.getpgid(pid)
    except ProcessLookupError:
        return None


@pytest.mark.parametrize("name", ["csv", "xlsx", "marc"])
def test_a_full_disk(start, old, name):
    import resource

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    process = start("-o", old, "--to", name, preexec_fn=limit)
    error = process.communicate(NAMES[: 1000 * len(NAME.encode())])[1]
    assert (process.returncode, error) == (2, b"kongress: File too large; no output file was written\n")


def test_full_standard_output(start):
    with open("/dev/full", "wb") as full:
        process = start(NAME, stdout=full)
        assert b"No space left" in process.communicate()[1]
    assert process.returncode == 2


def test_writing_over_the_input_is_refused(start, old, tmp_path_factory):
    link = tmp_path_factory.mktemp("links") / "link.csv"
    link.symlink_to(old)
    with old.open("rb") as reading, old.open("ab") as appending:
        for arguments, streams in [
            (["-i", old, "-o", old], {}),
            (["-i", old, "-o", link], {}),
            (["-i", old, "--report", old], {}),
            (["-i", "-", "-o", old], {"stdin": reading}),
            (["-i", old], {"stdout": appending}),
        ]:
            process = start("--from", "text", *arguments, **streams)
            assert b"is the input" in process.communicate()[1]
            assert process.returncode == 2


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_closed_pipe_ends_quietly(start, tmp_path, jobs):
    (tmp_path / "in.txt").write_bytes(NAMES)
    process = start("-i", "in.txt", "--jobs", jobs)
    assert process.stdout.readline().startswith(b"Tagung")
    process.stdout.close()
    assert (process.stderr.read(), process.wait()) == (b"", 0)


def test_unread_messages_do_not_cost_the_output(start, tmp_path):
    process = start("--from", "jsonl", "-o", "out.jsonl")
    process.stderr.close()
    process.stdin.write(b"{oops\n")
    process.stdin.close()
    assert process.wait() == 1
    assert "not valid JSON" in (tmp_path / "out.jsonl").read_text()


def test_a_replaced_file_keeps_its_mode_and_its_link(kongress):
    Path("real.txt").touch(0o600)
    Path("link.txt").symlink_to("real.txt")
    kongress("normalize", NAME, "-o", "link.txt")
    assert Path("link.txt").is_symlink()
    assert Path("real.txt").stat().st_mode & 0o777 == 0o600
    assert Path("real.txt").read_text("utf-8").startswith("Tagung")


def test_a_terminal_gets_a_progress_bar(start, examples):
    import pty
    import termios

    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    start("-i", examples / "names.csv", "-o", "out.csv", stderr=terminal).communicate()
    shown = os.read(screen, 10_000)
    os.close(screen), os.close(terminal)
    assert b"0%|" in shown
    assert b"9 rows" in shown


@pytest.mark.parametrize(
    "arguments",
    ["--to csv", "--to jsonl", "--to text", "--to pica3", "--explain", "--report /dev/stderr", "-o \x1b[2J/a"],
)
def test_escape_codes_in_a_name_do_not_reach_a_terminal(start, monkeypatch, arguments):
    import pty

    monkeypatch.setenv("NO_COLOR", "1")
    screen, terminal = pty.openpty()
    names = ["3. Moortag \x1b[2J\x9b2J\x07 1971", "Bodensee-Konferenz \x1b]0;title\x07"]
    start(*names, *arguments.split(), stdout=terminal, stderr=terminal).communicate()
    shown = os.read(screen, 100_000).decode()
    os.close(screen), os.close(terminal)
    assert "2J" in shown or "Moortag" in shown
    assert not set(shown) & set("\x1b\x9b\x07")


def refusing(function, name):
    """As Windows treats a file that Excel has open."""

    def refuse(*arguments, **options):
        if any(isinstance(one, os.PathLike) and Path(one).name == name for one in arguments):
            raise PermissionError(13, "Permission denied")
        return function(*arguments, **options)

    return refuse


def test_an_output_that_is_open_elsewhere_is_noticed_at_the_start(kongress, old, monkeypatch):
    monkeypatch.setattr(os, "open", refusing(os.open, old.name))
    status, _, err = kongress("normalize", NAME, "-o", old)
    assert (status, err) == (2, f"kongress: {old} is open in another program; close it, or write to another file\n")


def test_a_run_is_kept_if_its_output_was_opened_meanwhile(kongress, monkeypatch):
    for name in ("out.csv", "out (2).csv"):
        Path(name).write_text("old")
    monkeypatch.setattr(os, "replace", refusing(os.replace, "out.csv"))
    status, _, err = kongress("normalize", NAME, "-o", "out.csv", "--report", "look.csv")
    assert status == 2
    assert "out (3).csv" in err
    assert sorted(path.name for path in Path().iterdir()) == ["look.csv", "out (2).csv", "out (3).csv", "out.csv"]
    assert (Path("out.csv").read_text(), Path("out (2).csv").read_text()) == ("old", "old")
    assert "Moorkunde <3, 1976, Wien>" in Path("out (3).csv").read_text("utf-8")
