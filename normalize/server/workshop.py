"""Runs the jobs of projects, each in a process of its own, so that the server goes on answering."""

import hashlib
import multiprocessing
import os
import shutil
import tempfile
import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from multiprocessing.process import BaseProcess
from pathlib import Path

from normalize.formats.names import REPORT
from normalize.jobs.decisions import as_file
from normalize.jobs.digests import Setup
from normalize.jobs.runner import Runner
from normalize.report.sheet import data_of
from normalize.server.orders import command_line
from normalize.server.store import Line, Project, Store, StoreError
from normalize.server.worker import Command, work

REVIEW, RESULT = "review", "result"
_AT_ONCE = 2
_LEFT_OVER = 24 * 3600
"""After so many seconds, a run's folder counts as left by a server that was killed."""
_OUT = Path("..", "results")


@dataclass
class Run:
    """One run of a project's job, for the review screen or for a download."""

    folder: Path
    state: str = "waiting"
    """Then `running`, and at last `ready` or `failed`."""
    percent: int = 0
    """How much of the input has been read."""
    messages: list[str] = field(default_factory=list)
    files: list[Path] = field(default_factory=list)
    """The result first, then what the command has written beside it."""
    process: BaseProcess | None = None
    is_stopped: bool = False


class Workshop:
    """Knows the latest run of each kind for each project. `command` is the function that is `kongress`."""

    def __init__(self, store: Store, runner: Runner, authority: Sequence[str], command: Command) -> None:
        self.store, self.runner, self._command = store, runner, command
        is_in_files = all(path != "-" and os.path.isfile(path) for path in authority)
        self.authority = [os.path.abspath(path) for path in authority if is_in_files]
        """Empty also if it came through a pipe, which a job cannot read again."""
        self._runs: dict[tuple[str, str], Run] = {}
        self._turn, self._lock = threading.Semaphore(_AT_ONCE), threading.Lock()
        self._digests = Setup(runner.lexicon, runner.model).digests()

    @property
    def stamp(self) -> str:
        """Changes with anything that may change a result, so that nobody reviews one reading and downloads another."""
        files = [(path, os.path.exists(path) and os.stat(path).st_mtime_ns) for path in self.authority]
        return hashlib.sha256(ascii([self._digests, files]).encode()).hexdigest()

    def latest(self, project: Project, kind: str) -> Run | None:
        """The run that was started last, since the server was."""
        return self._runs.get((project.id, kind))

    def start(self, project: Project, kind: str, lines: list[Line], output: str = REPORT, language: str = "en") -> None:
        """Run the job with these decisions. It takes the place of an earlier run of its kind."""
        self._stop(project.id, kind)
        home = self._home(project)
        home.mkdir(parents=True, exist_ok=True)
        for folder in home.iterdir():
            with suppress(OSError):
                if time.time() - folder.stat().st_mtime > _LEFT_OVER:
                    shutil.rmtree(folder)
        run = self._runs[project.id, kind] = Run(Path(tempfile.mkdtemp(dir=home)))
        threading.Thread(target=self._do, args=(run, project, kind, lines, output, language), daemon=True).start()

    def delete(self, project: Project) -> None:
        """Stop a project's runs, and remove it with their files."""
        for kind in (REVIEW, RESULT):
            self._stop(project.id, kind)
        self.store.delete(project)
        shutil.rmtree(self._home(project), ignore_errors=True)

    def close(self) -> None:
        """Stop all runs, and remove their files."""
        for key in list(self._runs):
            self._stop(*key)

    def _home(self, project: Project) -> Path:
        return self.store.folder / "runs" / project.id

    def _stop(self, identifier: str, kind: str) -> None:
        if run := self._runs.pop((identifier, kind), None):
            with self._lock:
                run.is_stopped = True
            if run.process:
                run.process.kill()
                run.process.join()
            shutil.rmtree(run.folder, ignore_errors=True)

    def _do(self, run: Run, project: Project, kind: str, lines: list[Line], output: str, language: str) -> None:
        state, stamp = "failed", self.stamp
        try:
            with self._turn:
                run.state = "running"
                arguments, name = command_line(project, output, self.runner, self.authority)
                arguments += [f"--output={_OUT / name}", f"--language={language}"]
                if kind == RESULT and project.job == "dedupe":
                    arguments.append(f"--redirects={_OUT / 'redirects.csv'}")
                status = self._execute(run, arguments + self._lay_out(run, project, lines))
            result = run.folder / _OUT.name / name
            if status in (0, 1) and result.exists():
                run.messages = [one.replace(f"{_OUT}{os.sep}", "") for one in run.messages]
                if kind == REVIEW:
                    self.store.keep_review(project, stamp, run.messages, data_of(result.read_bytes()))
                else:
                    run.files = [result, *sorted(set(result.parent.iterdir()) - {result})]
                state = "ready"
            elif status != 2 or not run.messages:
                run.messages.append("the job was killed or ran out of memory")
        except (OSError, StoreError) as error:
            run.messages.append(str(error))
        finally:
            shutil.rmtree(run.folder / "input" if run.files else run.folder, ignore_errors=True)
            run.state = state

    def _lay_out(self, run: Run, project: Project, lines: list[Line]) -> list[str]:
        """Write the files that the command reads, and give the arguments that name the decisions."""
        for name in ("input", _OUT.name):
            (run.folder / name).mkdir()
        with (run.folder / "input" / project.name).open("wb") as file:
            file.writelines(self.store.parts(project))
        if not lines:
            return []
        name = "decisions.csv" if project.name.lower() != "decisions.csv" else "decisions-2.csv"
        (run.folder / "input" / name).write_bytes(as_file(lines))
        return [f"--decisions={name}"]

    def _execute(self, run: Run, arguments: list[str]) -> int | None:
        """The exit status of the command, or None if it did not come to its end."""
        context = multiprocessing.get_context("spawn")
        hear, tell = context.Pipe(duplex=False)
        process = context.Process(target=work, args=(self._command, arguments, run.folder / "input", tell), daemon=True)
        status: int | None = None
        with hear:
            with self._lock, tell:
                if run.is_stopped:
                    return None
                process.start()
                run.process = process
            with suppress(EOFError):
                while True:
                    match hear.recv():
                        case int(percent):
                            run.percent = percent
                        case str(message):
                            run.messages.append(message)
                        case (int(code),):
                            status = code
                            break
        process.join()
        return status
