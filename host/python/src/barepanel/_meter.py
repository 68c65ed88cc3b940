"""Luminance meters."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _abi as abi
from . import _convert as convert
from ._convert import expect
from ._device import Device
from ._errors import InputError
from ._handle import Handle, Instrument
from ._library import lib
from ._probe import Probe, struct_of_probe
from ._task import Task, callback


@dataclass(frozen=True)
class Light:
    """One reading, in cd/m2 and CIE 1931. Show and record a `warning`, such as a low battery."""

    luminance: float
    x: float | None
    y: float | None
    warning: str


def _asking(ask: Callable[[str], str | None]) -> Any:
    def fill(_context: object, prompt: bytes, line: int, size: int) -> bool:
        task = Task.current()
        answer = task.in_caller(ask, convert.string(prompt))
        if answer is None:
            task.stop()  # else a burn-in would be left open, with its panel lit
            return False
        data = convert.text(answer, "the answer") + b"\0"
        if len(data) > size:
            raise InputError(f"a typed reading has at most {size - 1} bytes")
        ctypes.memmove(line, data, len(data))
        return True

    return callback(abi.bp_meter_ask, fill, False)


class Meter:
    """Opens "spotread[:PROGRAM]", "ca410:PORT", "bm7a:PORT", "typed" or "sim".

    "sim" needs the `device` that it looks at. "typed" needs `ask`, such as `input`, which gets a
    prompt and returns the operator's line, or None to give up. `timeout_ms` is for one answer.
    """

    def __init__(
        self,
        name: str,
        /,
        *,
        device: Device | None = None,
        ask: Callable[[str], str | None] | None = None,
        timeout_ms: int | None = None,
    ) -> None:
        spec = convert.path(name, "the meter's name")
        self._flag = ctypes.c_int(0)
        options = abi.bp_meter_options(stop=ctypes.pointer(self._flag))
        if ask is not None:
            options.ask = _asking(ask)
        if timeout_ms is not None:
            options.timeout_ms = convert.integer(timeout_ms, "timeout_ms", 1)
        self._watched = [] if device is None else [expect(device, Device, "device")._instrument]
        # `options` holds on to the flag and the callback.
        meter = Handle(abi.METER, lib.bp_meter_close, options, self._watched)

        def open_meter() -> None:
            for watched in self._watched:
                options.device = watched.handle._as_parameter_
            lib.bp_meter_open(spec, options, meter.out)

        try:
            Task(self._watched, [self._flag]).run(open_meter)
        except BaseException:
            meter.free()
            raise
        self._name = convert.string(lib.bp_meter_name(meter))
        self._simulated = bool(lib.bp_meter_is_simulated(meter))
        self._instrument = Instrument("meter", meter)

    def __repr__(self) -> str:
        return f"<Meter {self._name}>"

    def __enter__(self) -> Meter:
        with self._instrument.use():
            return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Closing again does nothing."""
        with self._instrument.locked():
            self._instrument.handle.free()

    @property
    def name(self) -> str:
        """For the record: the kind of meter, and what it says of itself."""
        return self._name

    @property
    def simulated(self) -> bool:
        return self._simulated

    @property
    def needs_zero(self) -> bool:
        """True after opening and after a drift in temperature, for meters that have a zeroing."""
        with self._instrument.use() as meter:
            return bool(lib.bp_meter_needs_zero(meter))

    def zero(self) -> None:
        """No light may reach the probe meanwhile."""
        self._task().run(lambda: lib.bp_meter_zero(self._instrument.handle))

    def measure(self, probe: Probe, *, colour: bool = False) -> Light:
        """Takes a reading with the probe at that point; getting it there is the caller's job.

        With `colour`, typed-in values are asked for x and y too. Other meters give them unasked.
        """
        light = abi.bp_light()
        arguments = struct_of_probe(probe), convert.flag(colour, "colour"), light
        self._task().run(lambda: lib.bp_meter_measure(self._instrument.handle, *arguments))
        return convert.copied(Light, light)

    def _task(self) -> Task:
        return Task([*self._watched, self._instrument], [self._flag])


def bench_task(device: Device, meter: Meter | None, stop: threading.Event | None) -> Task:
    """The task of a run, which has both instruments to itself."""
    board = expect(device, Device, "device")._instrument
    if stop is not None:
        expect(stop, threading.Event, "stop")
    if meter is None:
        return Task([board], [], stop)
    if expect(meter, Meter, "meter")._watched not in ([], [board]):
        raise InputError("the meter was opened for another device")
    return Task([board, meter._instrument], [meter._flag], stop)
