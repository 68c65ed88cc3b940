"""Video modes."""

from __future__ import annotations

from dataclasses import dataclass

from . import _abi as abi
from ._convert import copied, expect, flag, integer, text
from ._library import lib

_FIGURES = ("hactive", "hfront", "hsync", "hback", "vactive", "vfront", "vsync", "vback")


@dataclass(frozen=True)
class Mode:
    """A mode in whole pixels at the full pixel rate, whatever the datasheet counts in."""

    pixel_clock_khz: int
    hactive: int
    hfront: int
    hsync: int
    hback: int
    vactive: int
    vfront: int
    vsync: int
    vback: int
    hsync_positive: bool = False
    vsync_positive: bool = False

    def __post_init__(self) -> None:
        struct_of_mode(self)

    @staticmethod
    def parse(modeline: str) -> Mode:
        """Reads "MHZ HACTIVE HSYNCSTART HSYNCEND HTOTAL VACTIVE ... VTOTAL [flags]"."""
        mode = abi.bp_mode()
        lib.bp_mode_parse(text(modeline, "modeline"), mode)
        return mode_of(mode)

    @property
    def htotal(self) -> int:
        return self.hactive + self.hfront + self.hsync + self.hback

    @property
    def vtotal(self) -> int:
        return self.vactive + self.vfront + self.vsync + self.vback

    @property
    def frame_rate_hz(self) -> float:
        pixels = self.htotal * self.vtotal
        return self.pixel_clock_khz * 1e3 / pixels if pixels else 0.0

    @property
    def modeline(self) -> str:
        """As `parse` reads it, and as the commands write it into a record."""
        hstart, vstart = self.hactive + self.hfront, self.vactive + self.vfront
        return (
            f"{self.pixel_clock_khz / 1e3:.10g} "
            f"{self.hactive} {hstart} {hstart + self.hsync} {self.htotal} "
            f"{self.vactive} {vstart} {vstart + self.vsync} {self.vtotal} "
            f"{'+' if self.hsync_positive else '-'}hsync {'+' if self.vsync_positive else '-'}vsync"
        )


def mode_of(mode: abi.bp_mode) -> Mode:
    return copied(
        Mode,
        mode,
        hsync_positive=bool(mode.flags & abi.BP_MODE_HSYNC_POSITIVE),
        vsync_positive=bool(mode.flags & abi.BP_MODE_VSYNC_POSITIVE),
    )


def struct_of_mode(mode: Mode) -> abi.bp_mode:
    expect(mode, Mode, "mode")
    return abi.bp_mode(
        **{name: integer(getattr(mode, name), name) for name in ("pixel_clock_khz", *_FIGURES)},
        flags=flag(mode.hsync_positive, "hsync_positive") * abi.BP_MODE_HSYNC_POSITIVE
        | flag(mode.vsync_positive, "vsync_positive") * abi.BP_MODE_VSYNC_POSITIVE,
    )
