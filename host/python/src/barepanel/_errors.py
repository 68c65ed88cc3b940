"""The exceptions: one for each bp_status, and two of the binding's own."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._record import Record


class Error(Exception):
    """The base of them all. The message names the cause and says what to do next."""

    #: The record of the QC run or burn-in that this error ended, if one was stored.
    record: Record | None = None


class LimitError(Error):
    """The request is outside the panel's datasheet."""


class InputError(Error, ValueError):
    """A bad argument or input file."""


class OutOfMemoryError(Error):
    """The host is out of memory."""


class OutputError(Error):
    """An output could not be written."""


class NoDeviceError(Error):
    """No such board or meter is attached."""


class AccessError(Error):
    """The board or meter is there, but this user may not open it."""


class BusyError(Error):
    """Another program, or a run, has the board or the meter."""


class LinkError(Error):
    """The board stopped answering, or was unplugged."""


class GatewareError(Error):
    """The loaded gateware cannot do what was asked."""


class FixtureError(Error):
    """The board's clock, its supply, the meter or another part failed."""


class PanelError(Error):
    """The panel itself misbehaved."""


class AbortedError(Error):
    """Somebody asked to stop, or the operator gave up."""


class ClosedError(Error):
    """The device or the meter has been closed."""


class LibraryError(Error):
    """libbarepanel is missing, or older than this package."""


BY_STATUS: dict[int, type[Error]] = {
    1: LimitError,
    2: InputError,
    3: OutOfMemoryError,
    4: OutputError,
    5: NoDeviceError,
    6: AccessError,
    7: BusyError,
    8: LinkError,
    9: GatewareError,
    10: FixtureError,
    11: PanelError,
    12: AbortedError,
}


def status_of(error: BaseException) -> int:
    """What has no status of its own counts as the fixture's failure, never the panel's."""
    statuses = {kind: status for status, kind in BY_STATUS.items()}
    return next(
        (status for kind, status in statuses.items() if isinstance(error, kind)),
        statuses[FixtureError],
    )
