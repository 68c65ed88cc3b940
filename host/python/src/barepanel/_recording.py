"""What a QC run and a burn-in both do to keep their record, in the way that the commands do."""

from __future__ import annotations

import os
import pwd
import socket
from collections.abc import Callable

from . import _abi as abi
from ._convert import Path, string, text
from ._device import Device
from ._handle import Handle
from ._library import lib
from ._records import open_records
from ._setup import Setup
from ._task import Task


def writable_records(db: Path) -> Handle:
    """A full disk shows here, before the panel is tested."""
    records = open_records(db, abi.BP_RECORDS_WRITE)
    lib.bp_records_check_writable(records)
    return records


def _set(record: Handle, field: str, value: str) -> None:
    lib.bp_record_set(record, abi.RECORD_FIELDS.index(field), text(value, field))


def _user() -> str:
    try:
        return pwd.getpwuid(os.getuid()).pw_name
    except KeyError:  # as in a container
        return ""


def new_record(
    kind: bytes, serial: str, setup: Setup, station: str | None, operator: str | None, note: str
) -> Handle:
    record = Handle(abi.RECORD, lib.bp_record_free)
    lib.bp_record_new(kind, text(serial, "serial"), setup.panel._handle, record.out)
    _set(record, "station", socket.gethostname() if station is None else station)
    _set(record, "operator", _user() if operator is None else operator)
    _set(record, "mode", setup.mode.modeline)
    _set(record, "note", note)
    return record


def note_device(record: Handle, device: Device) -> None:
    board = device.gateware
    _set(record, "gateware", f"{board.variant} {board.protocol_major}.{board.protocol_minor}")
    lib.bp_record_set(record, abi.RECORD_FIELDS.index("device"), os.fsencode(board.device))


def ask_operator(confirm: Callable[[str], bool], request: bytes) -> bool:
    """A function that forgets to return, or `input`, must not be taken to have said no."""
    answer = Task.current().in_caller(confirm, string(request))
    if not isinstance(answer, bool):
        raise TypeError(f"confirm must return True or False, not {answer!r}")
    return answer
