"""What there is to choose from."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from . import _abi as abi
from ._convert import copied, each
from ._handle import Handle
from ._library import lib


@dataclass(frozen=True)
class Board:
    """An attached FTDI chip. `device` is its name for Device; `problem` says if it is unusable."""

    device: str
    serial: str
    chip: str
    product: str
    bus: int
    address: int
    usable: bool
    problem: str


def _names(function: Callable[..., None]) -> list[str]:
    with Handle(abi.NAMES, lib.bp_names_free) as names:
        function(names.out)
        return list(each(lib.bp_names_get, names))


def list_panels() -> list[str]:
    return _names(lib.bp_panel_list)


def list_patterns() -> list[str]:
    return _names(lib.bp_pattern_list)


def list_recipes() -> list[str]:
    return _names(lib.bp_recipe_list)


def list_boards() -> list[Board]:
    """The FTDI chips that are attached. It disturbs none that is in use."""
    with Handle(abi.DISCOVERY, lib.bp_discovery_free) as found:
        lib.bp_discovery_scan(found.out)
        return [
            copied(Board, chip, usable=chip.status == abi.BP_OK)
            for chip in each(lib.bp_discovery_get, found)
        ]
