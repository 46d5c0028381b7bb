"""Spreads long work over processes, and reports its progress."""

import gc
import os
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeVar

from rulebook.model.errors import RulebookError

# What is being done, how many are done, and of how many. Both are 0 where there is nothing to count.
Progress = Callable[[str, int, int], None]

_Task = TypeVar("_Task")
_Result = TypeVar("_Result")


def ignore_progress(activity: str, done: int, total: int) -> None:
    """Do nothing. This is the default `Progress`."""


class Workers(NamedTuple):
    jobs: int = 1
    progress: Progress = ignore_progress

    def map(
        self, activity: str, work: Callable[[_Task], _Result], tasks: Sequence[_Task], *, is_long: bool
    ) -> Iterator[_Result]:
        """Yield the results in the tasks' order. Processes are started only if the work `is_long`."""
        count = min(self.jobs, len(tasks)) if is_long else 1
        if tasks:
            self.progress(activity, 0, len(tasks))
        for done, result in enumerate(
            _map_in_processes(work, tasks, count) if count > 1 else map(work, tasks), 1
        ):
            self.progress(activity, done, len(tasks))
            yield result


def _map_in_processes(
    work: Callable[[_Task], _Result], tasks: Sequence[_Task], count: int
) -> Iterator[_Result]:
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import get_context

    try:
        # Every system can spawn, and a spawned process does not inherit the workspace's lock.
        pool = ProcessPoolExecutor(count, get_context("spawn"), _prepare_worker, gc.get_threshold())
    except (OSError, NotImplementedError):  # a container without shared memory
        yield from map(work, tasks)
        return
    try:
        yield from pool.map(work, tasks, chunksize=max(1, len(tasks) // (count * 16)))
    except BrokenProcessPool:
        raise RulebookError(
            "a worker process died, perhaps for lack of memory; try again with --jobs 1"
        ) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _prepare_worker(*thresholds: int) -> None:
    """Make a worker end with a parent that is killed, and end without a traceback on Ctrl-C."""
    import multiprocessing
    import signal
    import threading

    def wait() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(*thresholds)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=wait, daemon=True).start()
