"""Long C calls that Ctrl-C can stop, and whose callbacks may raise.

Python handles a signal only between bytecodes, so not while its thread is in C; and ctypes drops
whatever is raised inside a callback, KeyboardInterrupt too. So the C call gets a thread of its own.
The caller's thread waits, runs the user's callbacks, and turns any exception into C's `stop` flag.
"""

from __future__ import annotations

import contextlib
import ctypes
import queue
import signal
import threading
from collections.abc import Callable, Sequence
from typing import Any, TypeVar, cast

from ._errors import AbortedError
from ._handle import Instrument

T = TypeVar("T")

# An exception that another thread injects, as OpenHTF does at a timeout, does not end a wait.
_POLL_S = 0.05

_worker = threading.local()


def callback(kind: Any, function: Callable[..., Any], fallback: object = None) -> Any:
    """A C function pointer for use within a task. If `function` raises, C gets `fallback`."""

    def call(*arguments: Any) -> Any:
        try:
            return function(*arguments)
        except BaseException as error:
            Task.current().interrupt(error)
            return fallback

    return kind(call)


class Task:
    """One piece of work with the instruments that it holds: a device first, then a meter."""

    def __init__(
        self,
        instruments: Sequence[Instrument] = (),
        flags: Sequence[ctypes.c_int] = (),
        stop: threading.Event | None = None,
    ) -> None:
        self.flag = ctypes.c_int(0)
        self._flags = (self.flag, *flags)
        self._instruments = instruments
        self._stop_event = stop
        self._requests: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self._claim = threading.Lock()
        self._is_done = False
        self._result: object = None
        self._failure: BaseException | None = None
        self._interruption: BaseException | None = None

    @staticmethod
    def current() -> Task:
        return cast(Task, _worker.task)

    def stop(self) -> None:
        # Any other value would leave a burn-in running on the board.
        for flag in self._flags:
            flag.value = signal.SIGINT

    def interrupt(self, error: BaseException) -> None:
        """Stops the work. `run` raises the first such error once the work has ended."""
        self.stop()
        if self._interruption is None:
            self._interruption = error

    def in_caller(self, function: Callable[..., T], *arguments: object) -> T:
        """From the worker: has the caller's thread call a user's function, and waits for it."""
        answers: queue.SimpleQueue[T] = queue.SimpleQueue()

        def request() -> None:
            try:
                answer = function(*arguments)
            except BaseException as error:
                self.interrupt(error)
            else:
                # Before the worker goes on, so that a callback's stop takes effect at once.
                self._heed_stop_event()
                answers.put(answer)

        if self._interruption is None:
            self._requests.put(request)
        while self._interruption is None:
            with contextlib.suppress(queue.Empty):
                return answers.get(timeout=_POLL_S)
        raise AbortedError("interrupted")

    def run(self, work: Callable[[], T]) -> T:
        with contextlib.ExitStack() as held:
            for instrument in self._instruments:
                held.enter_context(instrument.use())
            for flag in self._flags:
                flag.value = 0
            self._heed_stop_event()
            self._start_and_serve(work)

        failure, interruption = self._failure, self._interruption
        # That the panel would not go off matters more than why it was asked to.
        if interruption is not None and (failure is None or isinstance(failure, AbortedError)):
            raise interruption
        if failure is not None and interruption is not None:
            raise failure from interruption
        if failure is not None:
            raise failure
        return cast(T, self._result)

    def _start_and_serve(self, work: Callable[[], object]) -> None:
        try:
            threading.Thread(target=self._work, args=(work,), name="barepanel").start()
        except BaseException as error:
            self.interrupt(error)
            # The thread may or may not exist. If it has not begun, now it never will.
            if self._claim.acquire(blocking=False):
                return
        while not self._is_done:
            try:
                self._serve()
            except BaseException as error:  # also a second Ctrl-C: the panel has yet to go off
                self.interrupt(error)

    def _serve(self) -> None:
        while not self._is_done:
            self._heed_stop_event()
            try:
                request = self._requests.get(timeout=_POLL_S)
            except queue.Empty:
                continue
            if self._interruption is None:
                request()

    def _heed_stop_event(self) -> None:
        if self._stop_event is not None and self._stop_event.is_set():
            self.stop()

    def _work(self, work: Callable[[], object]) -> None:
        if not self._claim.acquire(blocking=False):
            return
        _worker.task = self
        for instrument in self._instruments:
            instrument.is_busy = True
        try:
            self._result = work()
        except BaseException as error:
            self._failure = error
        finally:
            for instrument in self._instruments:
                instrument.is_busy = False
            self._is_done = True
            self._requests.put(lambda: None)
