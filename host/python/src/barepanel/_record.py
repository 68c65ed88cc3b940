"""The record of one run on one panel."""

from __future__ import annotations

import datetime
from dataclasses import dataclass
from typing import Any, Literal

from . import _abi as abi
from ._convert import copied, each, moment, string
from ._library import lib
from ._readings import Reading
from ._report import Report, report_of

Outcome = Literal["running", "pass", "fail", "incomplete", "error", "aborted"]


@dataclass(frozen=True)
class Checkpoint:
    """How far a burn-in has got. The times are those of its dwells."""

    elapsed_ms: int
    total_ms: int
    cycles_completed: int
    cycles_planned: int


@dataclass(frozen=True)
class Event:
    """Something that happened in a burn-in, of a `kind` such as "start", "fault" or "end"."""

    run_ms: int
    time: datetime.datetime
    kind: str
    text: str


@dataclass(frozen=True)
class Sample:
    """A burn-in's supply, and its light where the recipe measures."""

    run_ms: int
    supply_v: float | None
    supply_ma: float | None
    link_errors: int
    luminance: float | None
    x: float | None
    y: float | None


@dataclass(frozen=True)
class Record:
    """Only the outcomes "pass" and "fail" say anything about the panel.

    `kind` is "qc" or "burn-in", and `plan` the plan's or the recipe's name. `report` and `readings`
    are a QC run's, and `reached` is a burn-in's.
    """

    id: int
    kind: str
    serial: str
    model: str
    outcome: Outcome
    reason: str
    simulated: bool
    started: datetime.datetime
    ended: datetime.datetime | None
    station: str
    operator: str
    software: str
    gateware: str
    device: str
    plan: str
    mode: str
    meter: str
    note: str
    report: Report
    readings: tuple[Reading, ...]
    reached: Checkpoint | None

    @property
    def passed(self) -> bool:
        return self.outcome == "pass"


def event_of(event: abi.bp_event) -> Event:
    # One that has just happened is told before the file has given it a time.
    time = moment(event.utc_ms) if event.utc_ms else datetime.datetime.now(datetime.timezone.utc)
    return copied(Event, event, time=time, kind=string(lib.bp_event_kind_name(event.kind)))


def record_of(record: Any) -> Record:
    info = lib.bp_record_get_info(record).contents
    burn_in = lib.bp_record_burn_in(record)
    return copied(
        Record,
        info,
        outcome=string(lib.bp_outcome_name(info.outcome)),
        started=moment(info.started_ms),
        ended=moment(info.ended_ms) if info.ended_ms else None,
        report=report_of(lib.bp_record_report(record)),
        readings=tuple(
            copied(Reading, placed.reading.contents)
            for placed in each(lib.bp_record_reading, record)
        ),
        reached=copied(Checkpoint, burn_in.contents.checkpoint) if burn_in else None,
        **{
            name: string(lib.bp_record_get(record, field))
            for field, name in enumerate(abi.RECORD_FIELDS)
        },
    )
