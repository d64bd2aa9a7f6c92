"""Runs the library so that Ctrl-C stops it.

An exception cannot cross a C function, and Python raises a signal's exception in whatever code the
main thread runs next, a callback included. So the library gets a thread of its own. The caller
waits where it can be interrupted, and the library's callback only looks at a flag.

A thread costs more than a small problem does, so that gets a few milliseconds without one.
"""
from __future__ import annotations

import queue
import threading
import time
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass
from typing import Callable, Sequence, TypeVar

from ._errors import BadInput, Cancelled
from ._library import RawProgress, Session, thread_cleanup

T = TypeVar("T")
TICK = 0.1  # seconds between reports, and between looks for a signal that another thread received
FIRST_TRY = 0.01  # seconds on the caller's thread
GRACE = 0.2  # seconds to wait for stopped work; after that its thread is left to end by itself


@dataclass(frozen=True)
class Progress:
    """`done` of `total` steps of the current loop are over; `total` is 0 if it is unknown."""
    stage: str
    strategy: str
    done: int
    total: int


class _Watch:
    """What the two threads share."""

    def __init__(self, timeout: float | None) -> None:
        self.deadline = float("inf") if timeout is None else time.monotonic() + float(timeout)
        self.abandoned = False
        self.reports: queue.SimpleQueue[Progress | None] = queue.SimpleQueue()  # None ends them
        self.latest: Progress | None = None
        self._stage = None
        self._next_report = 0.0

    def should_stop(self, raw: RawProgress) -> bool:
        now, stage = time.monotonic(), raw.stage
        if stage and (stage != self._stage or now >= self._next_report):
            self.latest = Progress(stage.decode(), raw.strategy.decode(), raw.done, raw.total)
            self.reports.put(self.latest)
            self._next_report = now + TICK
        self._stage = stage
        return self.abandoned or now >= self.deadline

    def follow(self, progress: Callable[[Progress], object] | None) -> None:
        """Until the work ends, or its time is up."""
        while time.monotonic() < self.deadline:
            try:
                report = self.reports.get(timeout=TICK)
            except queue.Empty:
                continue
            if report is None:
                return
            if progress:
                progress(report)


def run(work: Callable[[Session, int], T], settings: Sequence[tuple[str, str]],
        timeout: float | None, progress: Callable[[Progress], object] | None,
        is_small: bool = False) -> T:
    """The result of work(session, options). `progress` is called on the caller's thread. A problem
    `is_small` if no step of it can take long between two callbacks. Its work may then be
    started twice, so it must keep no state."""
    if timeout is not None and not timeout > 0:
        raise BadInput(f"timeout: expected a positive number of seconds, not {timeout}")
    watch = _Watch(timeout)
    if is_small and progress is None:
        with Session() as session, suppress(Cancelled):
            options = session.options(settings)
            session.stop_after(options, min(FIRST_TRY, float(timeout or FIRST_TRY)))
            return work(session, options)
    outcome: Future[T] = Future()

    def serve() -> None:
        try:
            with Session() as session:
                options = session.options(settings)
                session.stop_when(options, watch.should_stop)
                outcome.set_result(work(session, options))
        except BaseException as error:
            outcome.set_exception(error)
        finally:
            thread_cleanup()
            watch.reports.put(None)

    thread = threading.Thread(target=serve, name="tatefglm", daemon=True)
    try:
        thread.start()
        watch.follow(progress)
    finally:
        watch.abandoned = True
        if thread.is_alive():
            thread.join(GRACE)
    error = outcome.exception() if outcome.done() else Cancelled()
    if isinstance(error, Cancelled):
        where = f", in {watch.latest.stage}={watch.latest.strategy}" if watch.latest else ""
        raise Cancelled(f"out of time after {float(timeout or 0):g} s{where}")
    if error:
        raise error.with_traceback(None) if hasattr(error, "status") else error
    return outcome.result()
