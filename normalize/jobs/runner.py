"""The runner of every job: batch by batch, in order, with a bounded number of batches under way."""

import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple, TypeVar

from normalize.engine import FilePath, Folders, Normalizer, shared
from normalize.jobs.books import Books

_In = TypeVar("_In")
_Out = TypeVar("_Out")
Done = Generator[tuple[_Out, Books], None, None]
"""The output and the books of each batch. Closing it releases the workers."""
_CLUSTER_TIMEOUT = 10
"""Seconds to wait for the scheduler, and then for its first worker."""


class WorkerError(RuntimeError):
    """A worker process or the cluster failed, so the results are incomplete."""


class Runner(NamedTuple):
    """Says with which `Normalizer` and where jobs are run. Each process loads the normalizer once."""

    lexicon: tuple[str, ...]
    model: str | None
    jobs: int
    scheduler: str | None

    @classmethod
    def of(cls, lexicon: Folders, model: FilePath | None, jobs: int = 1, scheduler: str | None = None) -> "Runner":
        """The normalizer is loaded here, so that a bad argument fails before the run starts."""
        if jobs < 0:
            raise ValueError("jobs must be 0 (one for each core) or more")
        folders = [lexicon] if isinstance(lexicon, str | os.PathLike) else lexicon or ()
        runner = cls(tuple(map(os.path.abspath, folders)), os.path.abspath(model) if model else None, jobs, scheduler)
        runner.load()
        return runner

    def load(self) -> Normalizer:
        """The normalizer of this process."""
        return shared(self.lexicon or None, self.model)

    def map(self, function: Callable[[_In], _Out], batches: Iterable[_In]) -> Generator[_Out, None, None]:
        """Like `map`, here, in `jobs` processes (0: one for each core) or on the Dask cluster at `scheduler`."""
        if self.scheduler is not None:
            yield from _on_cluster(function, batches, self.scheduler)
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


def _windowed(futures: Iterator[Any], window: int) -> Iterator[Any]:
    """The futures, each given out only when `window` later ones have been submitted."""
    pending: deque[Any] = deque()
    for future in futures:
        pending.append(future)
        if len(pending) > window:
            yield pending.popleft()
    while pending:
        yield pending.popleft()


def _in_processes(function: Callable[[_In], _Out], batches: Iterable[_In], jobs: int) -> Iterator[_Out]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_start_worker)
    try:
        for future in _windowed((pool.submit(function, batch) for batch in batches), 3 * jobs):
            yield future.result()
    except BrokenProcessPool:
        raise WorkerError("a worker process was killed or ran out of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    import multiprocessing

    def watch() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=watch, daemon=True).start()


def _call_pickled(task: bytes) -> bytes:
    import pickle

    function, batch = pickle.loads(task)
    return pickle.dumps(function(batch))


def _on_cluster(function: Callable[[_In], _Out], batches: Iterable[_In], address: str) -> Iterator[_Out]:
    import pickle
    from concurrent.futures import CancelledError

    try:
        import distributed
    except ImportError:
        raise WorkerError("a cluster needs Dask: install this package with its extra `dask`") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_CLUSTER_TIMEOUT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WorkerError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_CLUSTER_TIMEOUT)
            # Dask would search each row of a batch for futures, so it gets bytes.
            futures = (client.submit(_call_pickled, pickle.dumps((function, batch)), pure=False) for batch in batches)
            for future in _windowed(futures, 3 * sum(client.nthreads().values())):
                yield pickle.loads(_await(client, future))
        except ModuleNotFoundError as error:
            raise WorkerError(f"the Dask workers need this package installed ({error})") from None
        except Exception as error:
            lost = (CancelledError, TimeoutError, dask.KilledWorker, dask.comm.CommClosedError)
            if client.status == "running" and not isinstance(error, lost):
                raise
            cause = str(error).partition("\n")[0].rstrip(".")
            raise WorkerError(f"the Dask cluster at {address} failed: {cause}") from None


def _await(client: Any, future: Any) -> Any:
    """The result; a cluster that has lost all its workers would keep us waiting for ever."""
    while True:
        try:
            return future.result(timeout=_CLUSTER_TIMEOUT)
        except TimeoutError:
            client.wait_for_workers(1, timeout=_CLUSTER_TIMEOUT)
