"""Burn-in: the board plays a recipe, and the host follows it and keeps the record."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from . import _abi as abi
from . import _convert as convert
from ._convert import Parameters, Path, copied
from ._device import Device
from ._errors import Error, InputError, PanelError
from ._handle import Handle
from ._library import lib
from ._meter import Meter, bench_task
from ._record import Checkpoint, Event, Record, event_of, record_of
from ._recording import ask_operator, new_record, note_device, writable_records
from ._setup import Setup
from ._task import Task, callback


@dataclass(frozen=True)
class Progress:
    """`state` is "running", "measuring", "waiting", "command" or, at the end, the outcome."""

    state: str
    reached: Checkpoint
    supply_ma: float | None
    event: Event | None


def _progress_of(progress: abi.bp_run_progress) -> Progress:
    return copied(
        Progress,
        progress,
        reached=copied(Checkpoint, progress.reached),
        event=event_of(progress.event.contents) if progress.event else None,
    )


class _Follower:
    """The callbacks of one run, and what becomes of its end."""

    def __init__(
        self,
        task: Task,
        progress: Callable[[Progress], object] | None,
        confirm: Callable[[str], bool] | None,
    ) -> None:
        self._task = task
        self._progress = progress
        self._has_begun = False
        self.options = abi.bp_run_options(
            stop=ctypes.pointer(task.flag), progress=callback(abi.run_progress, self._tell)
        )
        if confirm is not None:

            def ask(_context: object, prompt: bytes) -> int:
                return abi.BP_RUN_GO_ON if ask_operator(confirm, prompt) else abi.BP_RUN_FAIL_PANEL

            self.options.ask = callback(abi.run_ask, ask, abi.BP_RUN_NO_ANSWER)

    def _tell(self, _context: object, progress: Any) -> None:
        self._has_begun = True  # a run that is refused tells of no progress
        if self._progress is not None:
            self._task.in_caller(self._progress, _progress_of(progress.contents))

    def follow(self, schedule: Handle, device: Device, records: Handle, record: Handle) -> Record:
        board = device._instrument.handle
        try:
            try:
                lib.bp_run_follow(schedule, board, records, record, self.options)
                if self._task.flag.value and record_of(record).outcome == "running":
                    # The stop came while it was detaching. Taking the run up again aborts it.
                    lib.bp_run_follow(schedule, board, records, record, self.options)
            except PanelError:
                if record_of(record).outcome != "fail":
                    raise
                # After a fail, the library only logs a power-down that went wrong.
                lib.bp_device_off(board)
        except Error as error:
            if self._has_begun:
                error.record = record_of(record)
            raise
        finally:
            if self._has_begun and record_of(record).outcome == "running":
                device._has_lit = False  # the panel is the run's now, and closing must not end it
        return record_of(record)


def run_burn_in(
    device: Device,
    setup: Setup,
    recipe: Path,
    *,
    serial: str,
    db: Path,
    parameters: Parameters | None = None,
    meter: Meter | None = None,
    resume: bool = False,
    detach: bool = False,
    unattended: bool = False,
    log_every_ms: int | None = None,
    station: str | None = None,
    operator: str | None = None,
    note: str = "",
    progress: Callable[[Progress], object] | None = None,
    confirm: Callable[[str], bool] | None = None,
    stop: threading.Event | None = None,
) -> Record:
    """Runs a recipe to its end, powers the panel down, and stores the record in the file `db`.

    It returns a pass or a fail; with `detach`, a running record as soon as the board goes on by
    itself. Any other end raises, with the record in the error's `record`. `resume` takes up a
    running record, with the parameters and labels that it has.

    `confirm` gets the text of a `wait` step, and returns True to go on or False to fail the panel.
    On a real board a recipe that waits needs it, or `unattended`. Setting `stop` aborts the run.
    """
    task = bench_task(device, meter, stop)
    panel = convert.expect(setup, Setup, "setup").panel._handle
    convert.flag(resume, "resume")
    may_wait = convert.flag(unattended, "unattended") or confirm is not None or device.simulated
    loaded = Handle(abi.RECIPE, lib.bp_recipe_free)
    lib.bp_recipe_load(convert.name_or_path(recipe, "recipe"), loaded.out)
    settings = list(convert.settings(parameters))

    follower = _Follower(task, progress, confirm)
    follower.options.detach = convert.flag(detach, "detach")
    if log_every_ms is not None:
        follower.options.log_every_ms = convert.integer(log_every_ms, "log_every_ms", 1)

    def make_schedule() -> Handle:
        for setting in settings:
            lib.bp_recipe_set(loaded, *setting)
        schedule = Handle(abi.SCHEDULE, lib.bp_schedule_free, panel)
        lib.bp_schedule_make(loaded, setup._handle, schedule.out)
        if lib.bp_schedule_summarize(schedule).contents.waits and not may_wait:
            raise InputError(
                f"{recipe} waits for an operator; give confirm, or unattended=True to go on "
                "without one"
            )
        return schedule

    def find_record(records: Handle) -> Handle:
        record = Handle(abi.RECORD, lib.bp_record_free)
        board = device._instrument.handle
        lib.bp_run_find(records, board, loaded, panel, convert.text(serial, "serial"), record.out)
        lib.bp_run_restore_parameters(record, loaded)
        return record

    def work() -> Record:
        if meter is not None:
            follower.options.meter = meter._instrument.handle._as_parameter_
        with writable_records(db) as records:
            if resume:
                record = find_record(records)
            else:
                record = new_record(abi.BP_KIND_BURN_IN, serial, setup, station, operator, note)
            with record, make_schedule() as schedule:
                note_device(record, device)
                return follower.follow(schedule, device, records, record)

    return task.run(work)
