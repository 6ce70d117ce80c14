"""Running a function on a Dask cluster whose workers have the same program, lexicons and model as this process."""

import logging
import pickle
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from normalize.errors import WorkerError
from normalize.jobs.books import windowed
from normalize.jobs.digests import Setup

_In = TypeVar("_In")
_Out = TypeVar("_Out")
TIMEOUT = 10
"""Seconds to wait for the scheduler, and then for its first worker."""


def _work(setup: Setup, wanted: dict[str, str], task: bytes) -> bytes:
    """Each batch is checked, because a worker may join at any time."""
    own = setup.digests()
    if other := next((what for what in wanted if own.get(what) != wanted[what]), None):
        raise WorkerError(f"a Dask worker has another {other}, so its results would differ")
    function, batch = pickle.loads(task)
    return pickle.dumps(function(batch))


class _Call:
    """Unpickling this calls `_work`. So Dask sees only bytes, and a worker without `_work` fails in an orderly way."""

    def __init__(self, *arguments: object) -> None:
        self._arguments = arguments

    def __reduce__(self) -> tuple[Callable[..., bytes], tuple[object, ...]]:
        return _work, self._arguments


def on_cluster(function: Callable[[_In], _Out], batches: Iterable[_In], address: str, setup: Setup) -> Iterator[_Out]:
    """Like `map`, on the cluster at this address."""
    wanted = setup.digests()
    tasks = (pickle.dumps(_Call(setup, wanted, pickle.dumps((function, batch)))) for batch in batches)
    with _connected(address) as client:
        client.wait_for_workers(1, timeout=TIMEOUT)
        futures = (client.submit(pickle.loads, task, pure=False) for task in tasks)
        for future in windowed(futures, 3 * sum(client.nthreads().values())):
            yield pickle.loads(_await(client, future))


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    """A client. Whatever goes wrong with the cluster becomes one `WorkerError`, without Dask's own tracebacks."""
    try:
        import distributed
    except ImportError:
        raise WorkerError("a cluster needs Dask: install this package with its extra `dask`") from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=TIMEOUT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise WorkerError(f"cannot reach the Dask scheduler at {address}: {error}") from None
    with _quiet("distributed", "distributed.client", "tornado.application"):
        try:
            yield client
        except ModuleNotFoundError as error:
            raise WorkerError(f"the Dask workers need this version of this package installed ({error})") from None
        except Exception as error:
            lost = (CancelledError, TimeoutError, dask.KilledWorker, dask.comm.CommClosedError)
            is_refused = isinstance(error, OSError) and not error.errno  # how Dask gives up on connecting
            if client.status == "running" and not isinstance(error, lost) and not is_refused:
                raise
            cause = str(error).partition("\n")[0].rstrip(".") if client.status == "running" else "its scheduler is lost"
            raise WorkerError(f"the Dask cluster at {address} failed: {cause}") from None
        finally:
            with suppress(Exception):
                client.close()


@contextmanager
def _quiet(*names: str) -> Iterator[None]:
    levels = {logger: logger.level for logger in map(logging.getLogger, names)}
    for logger in levels:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in levels.items():
            logger.setLevel(level)


def _await(client: Any, future: Any) -> Any:
    """The result; a cluster that has lost all its workers would keep us waiting for ever."""
    while True:
        try:
            return future.result(timeout=TIMEOUT)
        except TimeoutError:
            client.wait_for_workers(1, timeout=TIMEOUT)
