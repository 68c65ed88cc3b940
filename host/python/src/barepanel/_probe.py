"""Where a meter's probe goes on the glass."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from . import _abi as abi
from ._convert import expect, integer, real, text
from ._errors import InputError

ProbeSet = Literal["13", "9", "5", "crosstalk", "crosstalk-third"]


@dataclass(frozen=True)
class Probe:
    """A point, from the top left corner. The spot reaches so many pixels to either side of it."""

    name: str
    x_mm: float | None
    y_mm: float | None
    x: int
    y: int
    reach_x: int
    reach_y: int


def struct_of_probe(probe: Probe) -> abi.bp_probe:
    name = text(expect(probe, Probe, "probe").name, "a probe's name")
    # ctypes would fill the array to its last byte, and leave no room for the NUL.
    if len(name) >= abi.bp_probe.name.size:
        raise InputError(f"a probe's name has at most {abi.bp_probe.name.size - 1} bytes")
    pixels = {
        key: integer(getattr(probe, key), key, 0, abi.BP_IMAGE_MAX_SIDE)
        for key in ("x", "y", "reach_x", "reach_y")
    }
    return abi.bp_probe(
        name=name,
        x_mm=math.nan if probe.x_mm is None else real(probe.x_mm, "x_mm"),
        y_mm=math.nan if probe.y_mm is None else real(probe.y_mm, "y_mm"),
        **pixels,
    )
