"""Reading the records file."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar

from . import _abi as abi
from . import _convert as convert
from ._convert import Path, optional_text
from ._handle import Handle
from ._library import lib
from ._record import Event, Outcome, Record, Sample, event_of, record_of
from ._task import Task, callback

T = TypeVar("T")


def open_records(db: Path, access: int) -> Handle:
    records = Handle(abi.RECORDS, lib.bp_records_close)
    lib.bp_records_open(convert.path(db, "db"), access, records.out)
    return records


def _walk(
    db: Path, function: Callable[..., None], which: object, visitor: Any, copy: Callable[[Any], T]
) -> list[T]:
    task = Task()
    found = []

    def visit(element: Any, *_: object) -> int:
        found.append(copy(element))
        return abi.BP_ERR_INTERRUPTED if task.flag.value else abi.BP_OK

    def walk() -> None:
        with open_records(db, abi.BP_RECORDS_READ) as records:
            function(records, which, callback(visitor, visit, abi.BP_ERR_INTERRUPTED), None)

    task.run(walk)
    return found


def _id(record_id: int) -> int:
    return convert.integer(record_id, "record_id", 1, 2**63 - 1)


def read_records(
    db: Path,
    *,
    kind: str | None = None,
    serial: str | None = None,
    model: str | None = None,
    station: str | None = None,
    operator: str | None = None,
    outcome: Outcome | None = None,
    since: str | None = None,
    until: str | None = None,
    simulated: bool | None = None,
) -> list[Record]:
    """The records that match all that is given, oldest first.

    `since` and `until` are such as "2026-03-01" or "2026-03-01T08:30+02:00", by default in UTC.
    """
    origin = abi.BP_ORIGIN_ANY
    if simulated is not None:
        is_simulated = convert.flag(simulated, "simulated")
        origin = abi.BP_ORIGIN_SIMULATED if is_simulated else abi.BP_ORIGIN_REAL
    which = abi.bp_filter(
        kind=optional_text(kind, "kind"),
        serial=optional_text(serial, "serial"),
        model=optional_text(model, "model"),
        station=optional_text(station, "station"),
        operator_name=optional_text(operator, "operator"),
        outcome=optional_text(outcome, "outcome"),
        since=optional_text(since, "since"),
        until=optional_text(until, "until"),
        origin=origin,
    )
    return _walk(db, lib.bp_records_each, which, abi.bp_record_visitor, record_of)


def read_record(db: Path, record_id: int) -> Record:
    """InputError if the file has no record of that number."""
    with (
        open_records(db, abi.BP_RECORDS_READ) as records,
        Handle(abi.RECORD, lib.bp_record_free) as record,
    ):
        lib.bp_records_load(records, _id(record_id), record.out)
        return record_of(record)


def read_events(db: Path, record_id: int) -> list[Event]:
    """What happened in a burn-in, in order."""
    return _walk(
        db,
        lib.bp_records_each_event,
        _id(record_id),
        abi.bp_event_visitor,
        lambda event: event_of(event.contents),
    )


def read_samples(db: Path, record_id: int) -> list[Sample]:
    """What a burn-in measured, in order."""
    return _walk(
        db,
        lib.bp_records_each_sample,
        _id(record_id),
        abi.bp_sample_visitor,
        lambda sample: convert.copied(Sample, sample.contents),
    )
