"""A panel's EDID, decoded as far as it goes."""

from __future__ import annotations

import ctypes
from dataclasses import dataclass, field
from typing import Any

from . import _abi as abi
from ._convert import copied, each
from ._handle import Handle
from ._library import lib


@dataclass(frozen=True)
class EdidTiming:
    """A timing as it is written. Unlike in a Mode, a back porch may be negative."""

    pixel_clock_khz: int
    hactive: int
    hfront: int
    hsync: int
    hback: int
    vactive: int
    vfront: int
    vsync: int
    vback: int
    hsync_positive: bool
    vsync_positive: bool
    interlaced: bool
    refresh_hz: float | None
    preferred: bool


@dataclass(frozen=True)
class Edid:
    """A damaged EDID still gives what it can: look at `checksum_ok` and `warnings`."""

    data: bytes = field(repr=False)
    header_ok: bool
    checksum_ok: bool
    manufacturer: str
    product_code: int
    serial_number: int
    year: int
    week: int | None
    name: str
    serial_text: str
    text: str
    timings: tuple[EdidTiming, ...]
    warnings: tuple[str, ...]

    @staticmethod
    def decode(data: bytes) -> Edid:
        data = memoryview(data).tobytes()
        with Handle(abi.EDID, lib.bp_edid_free) as edid:
            lib.bp_edid_decode(data, len(data), edid.out)
            return edid_of(edid)


def edid_of(edid: Any) -> Edid:
    size = ctypes.c_size_t()
    start = lib.bp_edid_bytes(edid, size)
    summary = lib.bp_edid_summarize(edid).contents
    return copied(
        Edid,
        summary,
        data=ctypes.string_at(start, size.value),
        week=summary.week or None,
        timings=tuple(copied(EdidTiming, mode) for mode in each(lib.bp_edid_mode_get, edid)),
        warnings=tuple(each(lib.bp_edid_warning, edid)),
    )
