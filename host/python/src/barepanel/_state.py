"""What a board says of itself."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from . import _abi as abi
from ._convert import copied
from ._mode import Mode, mode_of
from ._panel import Interface

Subpixel = Literal["red", "green", "blue"]


@dataclass(frozen=True)
class Gateware:
    """`device` names this very board; `lanes` is the most LVDS channels or eDP lanes."""

    device: str
    variant: str
    protocol_major: int
    protocol_minor: int
    interface: Interface
    lanes: int
    memory_bytes: int


@dataclass(frozen=True)
class Cursor:
    """A cross at a pixel, from 0,0 at the top left; or at one of its sub-pixels."""

    x: int
    y: int
    subpixel: Subpixel | None = None


@dataclass(frozen=True)
class State:
    """The board at one moment. The supply's figures are None without a current monitor."""

    power: Literal["off", "powering-up", "on", "powering-down"]
    fault: Literal["none", "overcurrent", "supply", "clock", "link"]
    fault_text: str
    panel: str
    mode: Mode | None
    pattern: str
    backlight_on: bool
    backlight_percent: float
    frames: int
    pixel_clock_khz: float
    supply_v: float | None
    supply_ma: float | None
    cursor: Cursor | None
    playlist: Literal["idle", "running", "halted", "stopped", "faulted"]


def gateware_of(gateware: abi.bp_gateware) -> Gateware:
    return copied(Gateware, gateware, interface=abi.INTERFACES[gateware.interface])


def state_of(state: abi.bp_state) -> State:
    colours = state.cursor.colours
    subpixel = next((name for name, bit in abi.SUBPIXELS.items() if bit == colours), None)
    return copied(
        State,
        state,
        mode=mode_of(state.mode) if state.mode.pixel_clock_khz else None,
        cursor=copied(Cursor, state.cursor, subpixel=subpixel) if colours else None,
    )
