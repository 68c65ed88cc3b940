"""Who owns a C object, and who may use it when."""

from __future__ import annotations

import contextlib
import ctypes
import threading
import weakref
from collections.abc import Callable, Iterator
from typing import Any

from ._errors import BusyError, ClosedError


def _free(free: Callable[..., None], pointer: Any, _borrowed: tuple[object, ...]) -> None:
    free(pointer)


class Handle:
    """Owns a C object until it is freed or collected, and stands for it as an argument.

    What the object has `borrowed` lives until after the object is freed. The handle comes first and
    C fills in `out`, so that an interrupt right after the C call leaks nothing.
    """

    def __init__(self, kind: Any, free: Callable[..., None], *borrowed: object) -> None:
        self._pointer = kind()
        self.out = ctypes.byref(self._pointer)
        self._finalizer = weakref.finalize(self, _free, free, self._pointer, borrowed)
        # A daemon thread, or an atexit function, may still be using it then.
        self._finalizer.atexit = False

    @property
    def is_open(self) -> bool:
        return self._finalizer.alive and bool(self._pointer)

    @property
    def _as_parameter_(self) -> Any:
        if not self.is_open:
            raise ClosedError("the C object has been freed")
        return self._pointer

    def free(self) -> None:
        self._finalizer()

    def __enter__(self) -> Handle:
        return self

    def __exit__(self, *_: object) -> None:
        self.free()

    def __reduce__(self) -> Any:
        raise TypeError("an object of the C library cannot be pickled or deep-copied")


class Instrument:
    """The handle of something that changes and can be closed, so one thread at a time has it."""

    def __init__(self, noun: str, handle: Handle) -> None:
        self._noun = noun
        self.handle = handle
        self._lock = threading.RLock()
        #: While a task's C call is under way. The lock alone would let its callbacks in.
        self.is_busy = False

    @contextlib.contextmanager
    def locked(self) -> Iterator[None]:
        with self._lock:
            if self.is_busy:
                raise BusyError(f"the {self._noun} is in use by the call that this one interrupts")
            yield

    @contextlib.contextmanager
    def use(self) -> Iterator[Handle]:
        with self.locked():
            if not self.handle.is_open:
                raise ClosedError(f"the {self._noun} is closed")
            yield self.handle
