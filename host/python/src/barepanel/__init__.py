"""Drives and tests bare LCD panels through libbarepanel. The manual is docs/python.md.

The names below are the whole API. Later versions may append fields to the dataclasses.
"""

from . import _library
from ._burn_in import Progress, run_burn_in
from ._device import Device, Simulator
from ._edid import Edid, EdidTiming
from ._errors import (
    AbortedError,
    AccessError,
    BusyError,
    ClosedError,
    Error,
    FixtureError,
    GatewareError,
    InputError,
    LibraryError,
    LimitError,
    LinkError,
    NoDeviceError,
    OutOfMemoryError,
    OutputError,
    PanelError,
)
from ._image import Image
from ._library import library_version
from ._lists import Board, list_boards, list_panels, list_patterns, list_recipes
from ._meter import Light, Meter
from ._mode import Mode
from ._panel import Panel
from ._pattern import Pattern
from ._probe import Probe
from ._qc import run_qc
from ._readings import Reading, judge_readings, load_readings
from ._record import Checkpoint, Event, Outcome, Record, Sample
from ._records import read_events, read_record, read_records, read_samples
from ._report import Item, Limit, Report, Verdict
from ._setup import Setup
from ._state import Cursor, Gateware, State

__version__ = _library.VERSION

__all__ = [
    "AbortedError",
    "AccessError",
    "Board",
    "BusyError",
    "Checkpoint",
    "ClosedError",
    "Cursor",
    "Device",
    "Edid",
    "EdidTiming",
    "Error",
    "Event",
    "FixtureError",
    "Gateware",
    "GatewareError",
    "Image",
    "InputError",
    "Item",
    "LibraryError",
    "Light",
    "Limit",
    "LimitError",
    "LinkError",
    "Meter",
    "Mode",
    "NoDeviceError",
    "OutOfMemoryError",
    "Outcome",
    "OutputError",
    "Panel",
    "PanelError",
    "Pattern",
    "Probe",
    "Progress",
    "Reading",
    "Record",
    "Report",
    "Sample",
    "Setup",
    "Simulator",
    "State",
    "Verdict",
    "judge_readings",
    "library_version",
    "list_boards",
    "list_panels",
    "list_patterns",
    "list_recipes",
    "load_readings",
    "read_events",
    "read_record",
    "read_records",
    "read_samples",
    "run_burn_in",
    "run_qc",
]
