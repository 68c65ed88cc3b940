"""The factory test of one panel."""

from __future__ import annotations

import ctypes
import threading
from collections.abc import Callable

from . import _abi as abi
from ._convert import Path, expect, name_or_path, string
from ._device import Device
from ._errors import AbortedError, BusyError, Error, FixtureError, PanelError, status_of
from ._handle import Handle
from ._library import lib
from ._meter import Meter, bench_task
from ._record import Record, record_of
from ._recording import ask_operator, new_record, note_device, writable_records
from ._setup import Setup
from ._task import callback


def _struct_of_error(error: BaseException | None) -> abi.bp_error | None:
    if error is None:
        return None
    return abi.bp_error(status_of(error), str(error).encode()[: abi.bp_error.message.size - 1])


def _test_panel(qc: object, records: Handle, record: Handle, measures: bool) -> Record:
    """Whatever happens, this powers down, frees `qc` and stores the finished record."""
    cause: Exception | None = None
    try:
        lib.bp_records_store(records, record)
        lib.bp_qc_power_up(qc)
        if measures:
            lib.bp_qc_measure(qc)
    except Exception as error:
        cause = error

    power_failure: Error | None = None
    try:
        lib.bp_qc_finish(qc, _struct_of_error(cause))
    except Error as error:
        # A fixture that cannot switch off is never the panel's fail.
        kind = FixtureError if isinstance(error, PanelError) else type(error)
        power_failure = kind(f"do not unplug the panel, which may still have power: {error}")
    try:
        lib.bp_records_store(records, record)
    except Error as error:
        if power_failure is not None:
            raise power_failure from error
        raise

    result = record_of(record)
    failure = power_failure or cause
    if power_failure is None and result.outcome not in ("error", "aborted"):
        return result
    if failure is None:  # it came to light in bp_qc_finish, which tells only the record
        failure = (AbortedError if result.outcome == "aborted" else FixtureError)(result.reason)
    if isinstance(failure, Error):
        failure.record = result
    raise failure


def run_qc(
    device: Device,
    setup: Setup,
    *,
    serial: str,
    db: Path,
    meter: Meter | None,
    plan: Path = "quick",
    station: str | None = None,
    operator: str | None = None,
    note: str = "",
    progress: Callable[[str], object] | None = None,
    confirm: Callable[[str], bool] | None = None,
    stop: threading.Event | None = None,
) -> Record:
    """Tests one panel by a plan, powers it down, and stores the record in the file `db`.

    It returns a pass, a fail or an incomplete, and the panel is then safe to unplug. A run without
    a verdict raises, with its record in the error's `record`. With `meter=None` the verdict leaves
    out the optical items. `confirm` gets requests such as to move the probe, and returns True once
    the operator has done so, or False to give up. Setting `stop` aborts the run.
    """
    task = bench_task(device, meter, stop)
    expect(setup, Setup, "setup")
    loaded = Handle(abi.QC_PLAN, lib.bp_qc_plan_free)
    lib.bp_qc_plan_load(name_or_path(plan, "plan"), loaded.out)
    lib.bp_qc_plan_check(loaded, setup._handle)

    # Refused here, so that no record is begun.
    if device.state().playlist == "running":
        raise BusyError(
            f"{device.gateware.device} is running a burn-in; resume it, or end it with Device.off"
        )

    options = abi.bp_qc_options(stop=ctypes.pointer(task.flag))
    if progress is not None:

        def tell(_context: object, message: bytes) -> None:
            task.in_caller(progress, string(message))

        options.tell = callback(abi.qc_tell, tell)
    if confirm is not None:
        options.confirm = callback(
            abi.qc_confirm, lambda _context, request: ask_operator(confirm, request), False
        )

    def work() -> Record:
        if meter is not None:
            options.meter = meter._instrument.handle._as_parameter_
        with (
            new_record(abi.BP_KIND_QC, serial, setup, station, operator, note) as record,
            writable_records(db) as records,
        ):
            note_device(record, device)
            qc = abi.QC()
            board = device._instrument.handle
            lib.bp_qc_new(board, setup._handle, loaded, options, record, ctypes.byref(qc))
            return _test_panel(qc, records, record, meter is not None)

    return task.run(work)
