"""Optical readings, and their verdict against a datasheet."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass

from . import _abi as abi
from . import _convert as convert
from ._convert import expect
from ._handle import Handle
from ._library import lib
from ._panel import Panel
from ._report import Report, report_from


@dataclass(frozen=True)
class Reading:
    """The light at one point of one pattern, in cd/m2 and CIE 1931.

    "white" has the points "1" to "13"; "black", "red", "green" and "blue" have "7"; "crosstalk-a"
    and "crosstalk-b" have "top", "left", "right" and "bottom".
    """

    pattern: str
    point: str
    luminance: float | None
    x: float | None = None
    y: float | None = None


def load_readings(path: convert.Path) -> list[Reading]:
    """Reads a CSV file with the columns pattern, point, luminance, x and y."""
    with Handle(abi.READINGS, lib.bp_readings_free) as readings:
        lib.bp_readings_load(convert.path(path, "path"), readings.out)
        return [convert.copied(Reading, row) for row in convert.each(lib.bp_readings_get, readings)]


def judge_readings(readings: Iterable[Reading], panel: Panel) -> Report:
    """Luminance, uniformity, contrast, crosstalk and colour, by the datasheets' formulas.

    An item that has a limit and lacks a reading is incomplete.
    """
    with Handle(abi.READINGS, lib.bp_readings_free) as gathered:
        lib.bp_readings_new(gathered.out)
        for reading in readings:
            expect(reading, Reading, "a reading")
            lib.bp_readings_add(
                gathered,
                convert.text(reading.pattern, "pattern"),
                convert.text(reading.point, "point"),
                *(
                    math.nan if value is None else convert.real(value, "a reading's value")
                    for value in (reading.luminance, reading.x, reading.y)
                ),
            )
        return report_from(lib.bp_readings_judge, gathered, expect(panel, Panel, "panel")._handle)
