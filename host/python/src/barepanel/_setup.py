"""How a panel is to be driven."""

from __future__ import annotations

from typing import Literal

from . import _abi as abi
from ._convert import choice, copied, expect, flag, integer
from ._handle import Handle
from ._library import lib
from ._mode import Mode, struct_of_mode
from ._panel import Panel
from ._probe import Probe, ProbeSet


class Setup:
    """A panel, its mode, and any departures from its profile. It never changes.

    A mode outside the panel's table raises LimitError, unless `force` is set. `mapping` and
    `swap_channels` are for LVDS; the options after them are for eDP.
    """

    __slots__ = ("_handle", "_mode", "_panel")

    def __init__(
        self,
        panel: Panel,
        *,
        mode: Mode | None = None,
        force: bool = False,
        mapping: Literal["jeida-18", "jeida-24", "vesa-24"] | None = None,
        swap_channels: bool = False,
        lanes: int | None = None,
        rate_mbps: int | None = None,
        enhanced_framing: bool = True,
        assr: bool = True,
    ) -> None:
        self._panel = expect(panel, Panel, "panel")
        self._mode = panel.mode() if mode is None else mode
        setup = Handle(abi.SETUP, lib.bp_setup_free, panel._handle)
        lib.bp_setup_new(panel._handle, struct_of_mode(self._mode), setup.out)
        lib.bp_setup_force(setup, flag(force, "force"))
        if mapping is not None:
            lib.bp_setup_set_mapping(setup, choice(mapping, abi.MAPPINGS, "mapping"))
        lib.bp_setup_swap_channels(setup, flag(swap_channels, "swap_channels"))
        lib.bp_setup_set_link(
            setup,
            0 if lanes is None else integer(lanes, "lanes", 1, 4),
            0 if rate_mbps is None else integer(rate_mbps, "rate_mbps", 1),
        )
        lib.bp_setup_allow_enhanced_framing(setup, flag(enhanced_framing, "enhanced_framing"))
        lib.bp_setup_allow_assr(setup, flag(assr, "assr"))
        lib.bp_setup_check(setup)
        self._handle = setup

    def __repr__(self) -> str:
        return f"<Setup {self._panel.model} {self._mode.modeline}>"

    @property
    def panel(self) -> Panel:
        return self._panel

    @property
    def mode(self) -> Mode:
        return self._mode

    def probes(self, points: ProbeSet = "13") -> dict[str, Probe]:
        """A set of measuring points by their names, in reading order. Of the 13, "7" is central."""
        which = choice(points, abi.PROBE_SETS, "points")
        probes = []
        for index in range(lib.bp_probe_count(which)):
            probe = abi.bp_probe()
            lib.bp_probe_get(
                self._panel._handle, self._mode.hactive, self._mode.vactive, which, index, probe
            )
            probes.append(copied(Probe, probe))
        return {probe.name: probe for probe in probes}
