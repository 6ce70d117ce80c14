"""The runner of every job: batch by batch, in order, with a bounded number of batches under way."""

import os
import signal
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from typing import NamedTuple, TypeVar

from normalize.engine import FilePath, Folders, Normalizer, shared
from normalize.errors import WorkerError
from normalize.jobs.books import Books, windowed

_In = TypeVar("_In")
_Out = TypeVar("_Out")
Done = Generator[tuple[_Out, Books], None, None]
"""The output and the books of each batch. Closing it releases the workers."""


class Runner(NamedTuple):
    """Says with which `Normalizer` and where jobs are run. Each process loads the normalizer once."""

    lexicon: tuple[str, ...]
    model: str | None
    jobs: int
    scheduler: str | None
    rules: str = "rak"

    @classmethod
    def of(
        cls, lexicon: Folders, model: FilePath | None, jobs: int = 1, scheduler: str | None = None, rules: str = "rak"
    ) -> "Runner":
        """The normalizer is loaded here, so that a bad argument fails before the run starts."""
        if jobs < 0:
            raise ValueError("jobs must be 0 (one for each core) or more")
        folders = [lexicon] if isinstance(lexicon, str | os.PathLike) else lexicon or ()
        weights = os.path.abspath(model) if model else None
        runner = cls(tuple(map(os.path.abspath, folders)), weights, jobs, scheduler, rules)
        runner.load()
        return runner

    def load(self) -> Normalizer:
        """The normalizer of this process."""
        return shared(self.lexicon or None, self.model, self.rules)

    def map(self, function: Callable[[_In], _Out], batches: Iterable[_In]) -> Generator[_Out, None, None]:
        """Like `map`, here, in `jobs` processes (0: one for each core) or on the Dask cluster at `scheduler`."""
        if self.scheduler is not None:
            from normalize.jobs.cluster import on_cluster
            from normalize.jobs.digests import Setup

            yield from on_cluster(function, batches, self.scheduler, Setup(self.lexicon, self.model))
        elif self.jobs == 1:
            yield from map(function, batches)
        else:
            yield from _in_processes(function, batches, self.jobs or _cores())

    def run(self, job: Callable[[_In, Books], _Out], batches: Iterable[_In]) -> Done[_Out]:
        """Do a job on each batch. A job is a picklable function, so that any worker gives the same bytes."""
        return self.map(partial(_with_books, job), batches)


def _with_books(job: Callable[[_In, Books], _Out], batch: _In) -> tuple[_Out, Books]:
    books = Books()
    return job(batch, books), books


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _in_processes(function: Callable[[_In], _Out], batches: Iterable[_In], jobs: int) -> Iterator[_Out]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    try:
        for future in windowed((pool.submit(function, batch) for batch in batches), 3 * jobs):
            yield future.result()
    except BrokenProcessPool:
        raise WorkerError("a worker process was killed or ran out of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C and a closed terminal to the parent, and do not outlive it."""
    import multiprocessing

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    for name in {"SIGINT", "SIGHUP", "SIGBREAK"} & signal.Signals.__members__.keys():
        signal.signal(signal.Signals[name], signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()
