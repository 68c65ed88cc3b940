"""A board with a panel on it."""

from __future__ import annotations

import contextlib
import ctypes
import os
from collections.abc import Iterator, Sequence

from . import _abi as abi
from . import _convert as convert
from ._convert import expect, integer
from ._edid import Edid, edid_of
from ._errors import Error, InputError
from ._handle import Handle, Instrument
from ._image import Image, handle_of_image, image_from
from ._library import lib
from ._panel import Panel
from ._pattern import Pattern
from ._report import Report, report_from
from ._setup import Setup
from ._state import Cursor, Gateware, State, gateware_of, state_of

# A sleep goes in parts, between which Ctrl-C and other threads get their turn.
_SLEEP_PART_MS = 100
_SIMULATED_SLEEP_PART_MS = 60_000


def _words(words: Sequence[str], what: str) -> list[bytes]:
    if isinstance(words, str):
        raise TypeError(f"{what} must be a list of strings, not one string")
    return [convert.path(word, what) for word in words]


class Device:
    """Opens "ftdi", "ftdi:SERIAL", "sim" or "sim:SOCKET"; by default BAREPANEL_DEVICE, or "ftdi".

    Opening changes nothing on the glass. Closing powers down a panel that this object has lit,
    unless `leave_on` is set; an exception that leaves a `with` block overrides `leave_on`. A panel
    that it only looked at is left alone, and so is a burn-in that the board is running.

    Only "sim" uses `panel`, as the virtual panel to plug in. `faults` and `simulator_options` are
    for "sim" too: `barepanel-sim --help` lists them.
    """

    def __init__(
        self,
        name: str | None = None,
        /,
        *,
        panel: Panel | None = None,
        leave_on: bool = False,
        faults: Sequence[str] = (),
        simulator_options: Sequence[str] = (),
    ) -> None:
        if name is None:
            name = os.environ.get("BAREPANEL_DEVICE") or "ftdi"
        virtual = None if panel is None else expect(panel, Panel, "panel")._handle
        options = _words(simulator_options, "simulator_options")
        for fault in _words(faults, "faults"):
            options += [b"--fault", fault]
        self._leave_on = convert.flag(leave_on, "leave_on")
        self._has_lit = False

        device = Handle(abi.DEVICE, lib.bp_device_close)
        if name == "sim":
            lib.bp_sim_open(virtual, (ctypes.c_char_p * (len(options) + 1))(*options), device.out)
        elif options:
            raise InputError(f'faults and simulator_options need the device "sim", not "{name}"')
        else:
            lib.bp_device_open(convert.path(name, "the device's name"), None, device.out)
        self._gateware = gateware_of(lib.bp_device_gateware(device).contents)
        self._simulated = bool(lib.bp_device_is_simulated(device))
        self._instrument = Instrument("device", device)

    def __repr__(self) -> str:
        return f"<Device {self._gateware.device}>"

    def __enter__(self) -> Device:
        with self._instrument.use():
            return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._close(leave_on=self._leave_on and kind is None)

    def close(self) -> None:
        """Lets go of the board, even if the power-down raises. Closing again does nothing."""
        self._close(leave_on=self._leave_on)

    def _close(self, *, leave_on: bool) -> None:
        with self._instrument.locked(), self._instrument.handle as device:
            if not device.is_open or not self._has_lit or leave_on:
                return
            is_burning_in = False
            try:
                # A `show` that was refused must not cost a burn-in its hundreds of hours.
                with contextlib.suppress(Error):
                    is_burning_in = self.state().playlist == "running"
            finally:
                if not is_burning_in:
                    lib.bp_device_off(device)

    @contextlib.contextmanager
    def _lighting(self) -> Iterator[Handle]:
        with self._instrument.use() as device:
            self._has_lit = True  # beforehand, since a call that fails may have applied power
            yield device

    @property
    def gateware(self) -> Gateware:
        return self._gateware

    @property
    def simulated(self) -> bool:
        """True also for a simulation behind emulated USB."""
        return self._simulated

    @property
    def simulator(self) -> Simulator:
        return Simulator(self)

    def show(self, setup: Setup, picture: Pattern | Image | convert.Path) -> None:
        """Powers up if need be, and returns once the picture is on the glass.

        A name or a path stands for that Pattern with its defaults.
        """
        expect(setup, Setup, "setup")
        if isinstance(picture, Image):
            with handle_of_image(picture, setup.panel.depth) as image, self._lighting() as device:
                lib.bp_device_show(device, setup._handle, image, None)
            return
        pattern = picture if isinstance(picture, Pattern) else Pattern(picture)
        with self._lighting() as device:
            lib.bp_device_show_pattern(device, setup._handle, pattern._handle)

    def off(self) -> None:
        """Powers down in sequence, whoever lit the panel. It is then safe to unplug."""
        with self._instrument.use() as device:
            lib.bp_device_off(device)
            self._has_lit = False

    def set_backlight(self, percent: float) -> None:
        """0 switches it off. The board keeps the level, also for later panels."""
        with self._instrument.use() as device:
            lib.bp_device_backlight(device, convert.real(percent, "percent"))

    def set_cursor(self, cursor: Cursor | None) -> None:
        """It stays over other patterns until the next power-up; None takes it away."""
        struct = abi.bp_cursor()
        if cursor is not None:
            expect(cursor, Cursor, "cursor")
            struct = abi.bp_cursor(
                integer(cursor.x, "x"), integer(cursor.y, "y"), abi.BP_CURSOR_PIXEL
            )
            if cursor.subpixel is not None:
                convert.choice(cursor.subpixel, tuple(abi.SUBPIXELS), "subpixel")
                struct.colours = abi.SUBPIXELS[cursor.subpixel]
        with self._instrument.use() as device:
            lib.bp_device_set_cursor(device, struct)

    def state(self) -> State:
        state = ctypes.POINTER(abi.bp_state)()
        with self._instrument.use() as device:
            lib.bp_device_state(device, ctypes.byref(state))
            return state_of(state.contents)

    def read_edid(self) -> Edid:
        """The attached panel's, however damaged. PanelError if it has none."""
        with Handle(abi.EDID, lib.bp_edid_free) as edid, self._instrument.use() as device:
            lib.bp_edid_read(device, edid.out)
            return edid_of(edid)

    def sleep(self, *, duration_ms: int) -> None:
        """Lets time pass for the board. A simulator compresses it, and ignores time.sleep."""
        left_ms = integer(duration_ms, "duration_ms")
        is_compressed = self._gateware.device.startswith("sim")
        most_ms = _SIMULATED_SLEEP_PART_MS if is_compressed else _SLEEP_PART_MS
        while True:
            with self._instrument.use() as device:
                lib.bp_device_sleep(device, min(left_ms, most_ms))
            left_ms -= most_ms
            if left_ms <= 0:
                return


class Simulator:
    """`Device.simulator`: what the virtual panel saw. Only "sim" and "sim:SOCKET" can tell."""

    def __init__(self, device: Device, /) -> None:
        self._device = expect(device, Device, "device")

    def plant(self, fault: str) -> None:
        """Plants a fault now."""
        with self._device._instrument.use() as device:
            lib.bp_sim_plant(device, convert.text(fault, "fault"))

    def capture(self) -> Image:
        """The last whole frame that the virtual panel decoded."""
        with self._device._instrument.use() as device:
            return image_from(lib.bp_sim_capture, device)

    def report(self) -> Report:
        """What the virtual panel has measured at its pins so far, against its datasheet."""
        with self._device._instrument.use() as device:
            return report_from(lib.bp_sim_report, device)

    def verify(self, setup: Setup, *, image: Image | None = None) -> Report:
        """Powers up and down twice, and reports on the pins and on every pixel."""
        depth = expect(setup, Setup, "setup").panel.depth
        shown = None if image is None else handle_of_image(expect(image, Image, "image"), depth)
        with self._device._lighting() as device:
            return report_from(
                lambda report: lib.bp_sim_verify(device, setup._handle, shown, report, None)
            )
