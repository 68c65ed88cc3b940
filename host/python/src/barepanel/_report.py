"""Values held against limits, each with its verdict."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, Literal, cast

from . import _abi as abi
from ._convert import copied, each, string
from ._handle import Handle
from ._library import lib

Verdict = Literal["pass", "fail", "incomplete", "no-limit"]


@dataclass(frozen=True)
class Limit:
    """One row of a datasheet's table. A bound that it does not state is None."""

    min: float | None
    typ: float | None
    max: float | None


@dataclass(frozen=True)
class Item:
    """One line of a report. `value` is None if it was not measured."""

    name: str
    label: str
    unit: str
    value: float | None
    limit: Limit
    verdict: Verdict
    cause: str


@dataclass(frozen=True)
class Report:
    """Items and their joint verdict; `report["contrast"]` finds an item by its name."""

    verdict: Verdict
    items: tuple[Item, ...]
    notes: tuple[str, ...]

    @property
    def passed(self) -> bool:
        return self.verdict == "pass"

    def __getitem__(self, name: str) -> Item:
        for item in self.items:
            if item.name == name:
                return item
        raise KeyError(name)

    def __contains__(self, name: object) -> bool:
        return any(item.name == name for item in self.items)

    # Else Python would iterate by calling __getitem__ with 0, 1, ...
    __iter__ = None


def _verdict(value: int) -> Verdict:
    return cast(Verdict, string(lib.bp_verdict_name(value)))


def report_of(report: Any) -> Report:
    items = tuple(
        copied(Item, item, limit=copied(Limit, item.limit), verdict=_verdict(item.verdict))
        for item in each(lib.bp_report_item, report)
    )
    notes = tuple(each(lib.bp_report_note, report))
    return Report(_verdict(lib.bp_report_verdict(report)), items, notes)


def report_from(function: Callable[..., None], *arguments: object) -> Report:
    with Handle(abi.REPORT, lib.bp_report_free) as report:
        function(*arguments, report.out)
        return report_of(report)
