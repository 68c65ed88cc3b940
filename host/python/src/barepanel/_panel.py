"""A panel's profile: the tables of its datasheet."""

from __future__ import annotations

import ctypes
from typing import Literal, cast

from . import _abi as abi
from ._convert import Path, choice, copied, name_or_path, number, optional_text, string, text
from ._edid import Edid
from ._handle import Handle
from ._library import lib
from ._mode import Mode, mode_of, struct_of_mode
from ._report import Limit, Report, report_from

Interface = Literal["lvds", "edp"]


class Panel:
    """A profile, by its model name in any letter case or by its path. It never changes."""

    __slots__ = ("__weakref__", "_handle")

    def __init__(self, name: Path, /) -> None:
        self._handle = Handle(abi.PANEL, lib.bp_panel_free)
        lib.bp_panel_load(name_or_path(name, "the panel's name"), self._handle.out)

    def __repr__(self) -> str:
        return f"<Panel {self.model}>"

    @property
    def model(self) -> str:
        return string(lib.bp_panel_model(self._handle))

    @property
    def vendor(self) -> str:
        return string(lib.bp_panel_vendor(self._handle))

    @property
    def version(self) -> str:
        return string(lib.bp_panel_version(self._handle))

    @property
    def width(self) -> int:
        return int(lib.bp_panel_width(self._handle))

    @property
    def height(self) -> int:
        return int(lib.bp_panel_height(self._handle))

    @property
    def depth(self) -> int:
        """Bits a colour: 6 or 8."""
        return int(lib.bp_panel_depth(self._handle))

    @property
    def width_mm(self) -> float | None:
        return number(lib.bp_panel_width_mm(self._handle))

    @property
    def height_mm(self) -> float | None:
        return number(lib.bp_panel_height_mm(self._handle))

    @property
    def interface(self) -> Interface:
        return cast(Interface, abi.INTERFACES[lib.bp_panel_interface(self._handle)])

    @property
    def lanes(self) -> int:
        """LVDS channels, or eDP lanes."""
        return int(lib.bp_panel_lanes(self._handle))

    @property
    def edid(self) -> Edid | None:
        """The EDID as the datasheet prints it, if it does."""
        size = ctypes.c_size_t()
        start = lib.bp_panel_edid(self._handle, size)
        return Edid.decode(ctypes.string_at(start, size.value)) if start else None

    def limit(self, section: str, key: str) -> Limit:
        """A row by its place in the profile, in the profile's unit: ("electrical", "idd_ma").

        All three bounds are None if there is no such row. The timing table has `timing_limit`.
        """
        row = lib.bp_panel_limit(self._handle, text(section, "section"), text(key, "key"))
        return copied(Limit, row)

    def timing_limit(
        self,
        row: Literal[
            "frame_rate_hz",
            "pixel_clock_khz",
            "htotal",
            "hblank",
            "vtotal",
            "vblank",
            "frame_pixels",
        ],
    ) -> Limit:
        """A row of the timing table, in whole pixels at the full pixel rate."""
        return copied(Limit, lib.bp_panel_timing(self._handle, choice(row, abi.TIMING_ROWS, "row")))

    def mode(self, name: Literal["typ", "edid"] | None = None) -> Mode:
        """By default the table's typical mode, or the EDID's where the table has none."""
        mode = abi.bp_mode()
        lib.bp_mode_of_panel(self._handle, optional_text(name, "the mode's name"), mode)
        return mode_of(mode)

    def check_mode(self, mode: Mode) -> Report:
        """Holds a mode against the timing table."""
        return report_from(lib.bp_mode_check, struct_of_mode(mode), self._handle)
