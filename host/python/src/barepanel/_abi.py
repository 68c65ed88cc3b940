"""The enums and structs of lib/include/barepanel, under their C names.

tests/python/test_abi.py holds all of this against the C compiler.
"""

from ctypes import (
    CFUNCTYPE,
    POINTER,
    Structure,
    c_bool,
    c_char,
    c_char_p,
    c_double,
    c_int,
    c_int32,
    c_int64,
    c_size_t,
    c_uint,
    c_uint32,
    c_uint64,
    c_void_p,
)
from typing import Any

BP_OK = 0
BP_ERR_INTERRUPTED = 12
BP_IMAGE_MAX_SIDE = 4096
BP_CURSOR_PIXEL = 7
BP_MODE_HSYNC_POSITIVE = 1
BP_MODE_VSYNC_POSITIVE = 2
BP_RECORDS_READ = 0
BP_RECORDS_WRITE = 1
BP_ORIGIN_ANY = 0
BP_ORIGIN_REAL = 1
BP_ORIGIN_SIMULATED = 2
BP_RUN_GO_ON = 0
BP_RUN_FAIL_PANEL = 1
BP_RUN_NO_ANSWER = 2
BP_KIND_QC = b"qc"
BP_KIND_BURN_IN = b"burn-in"

# Enums that are words in Python, each word at the index of its value.
INTERFACES = ("lvds", "edp")
MAPPINGS = ("jeida-18", "jeida-24", "vesa-24")
FITS = ("exact", "centre", "tile", "scale")
PROBE_SETS = ("13", "9", "5", "crosstalk", "crosstalk-third")
TIMING_ROWS = (
    "frame_rate_hz",
    "pixel_clock_khz",
    "htotal",
    "hblank",
    "vtotal",
    "vblank",
    "frame_pixels",
)
RECORD_FIELDS = (
    "kind",
    "serial",
    "model",
    "station",
    "operator",
    "software",
    "gateware",
    "device",
    "plan",
    "mode",
    "meter",
    "reason",
    "note",
)
SUBPIXELS = {"red": 1, "green": 2, "blue": 4}


def _opaque(name: str) -> Any:
    """A pointer type of its own, so that ctypes refuses one object in the place of another."""
    return POINTER(type(name, (Structure,), {}))


DEVICE = _opaque("bp_device")
DISCOVERY = _opaque("bp_discovery")
EDID = _opaque("bp_edid")
IMAGE = _opaque("bp_image")
METER = _opaque("bp_meter")
NAMES = _opaque("bp_names")
PANEL = _opaque("bp_panel")
PATTERN = _opaque("bp_pattern")
QC = _opaque("bp_qc")
QC_PLAN = _opaque("bp_qc_plan")
READINGS = _opaque("bp_readings")
RECIPE = _opaque("bp_recipe")
RECORD = _opaque("bp_record")
RECORDS = _opaque("bp_records")
REPORT = _opaque("bp_report")
SCHEDULE = _opaque("bp_schedule")
SETUP = _opaque("bp_setup")


def _members(kind: Any, names: str) -> list[tuple[str, Any]]:
    return [(name, kind) for name in names.split()]


class bp_error(Structure):
    _fields_ = (("status", c_int), ("message", c_char * 1020))


class bp_limit(Structure):
    _fields_ = _members(c_double, "min typ max")


class bp_item(Structure):
    _fields_ = (
        *_members(c_char_p, "name label unit"),
        ("value", c_double),
        ("limit", bp_limit),
        ("verdict", c_int),
        ("cause", c_char_p),
    )


class bp_mode(Structure):
    _fields_ = (
        *_members(c_uint32, "pixel_clock_khz hactive hfront hsync hback"),
        *_members(c_uint32, "vactive vfront vsync vback flags"),
        ("reserved", c_uint32 * 6),
    )


class bp_attached(Structure):
    _fields_ = (
        *_members(c_char_p, "device serial chip product"),
        *_members(c_uint, "bus address"),
        ("status", c_int),
        ("problem", c_char_p),
    )


class bp_gateware(Structure):
    _fields_ = (
        *_members(c_char_p, "device variant"),
        *_members(c_uint, "protocol_major protocol_minor"),
        ("interface", c_int),
        ("lanes", c_uint),
        *_members(c_uint32, "clock_min_khz clock_max_khz"),
        ("memory_bytes", c_size_t),
    )


class bp_cursor(Structure):
    _fields_ = _members(c_uint32, "x y colours")


class bp_state(Structure):
    _fields_ = (
        *_members(c_char_p, "power fault fault_text panel"),
        ("mode", bp_mode),
        ("pattern", c_char_p),
        ("backlight_on", c_bool),
        ("backlight_percent", c_double),
        ("frames", c_uint32),
        *_members(c_double, "pixel_clock_khz supply_v supply_ma"),
        ("resident_patterns", c_uint),
        ("memory_used_bytes", c_size_t),
        *_members(c_uint64, "bytes_sent link_retries"),
        ("cursor", bp_cursor),
        ("playlist", c_char_p),
    )


class bp_edid_summary(Structure):
    _fields_ = (
        *_members(c_bool, "header_ok checksum_ok"),
        *_members(c_uint, "version revision extension_count"),
        ("manufacturer", c_char_p),
        ("product_code", c_uint),
        ("serial_number", c_uint32),
        *_members(c_uint, "year week width_mm height_mm"),
        *_members(c_char_p, "name serial_text text interface"),
        ("depth", c_uint),
        ("gamma", c_double),
        *_members(c_double * 2, "red green blue white"),
    )


class bp_edid_mode(Structure):
    _fields_ = (
        ("pixel_clock_khz", c_uint32),
        *_members(c_int32, "hactive hfront hsync hback vactive vfront vsync vback"),
        *_members(c_bool, "hsync_positive vsync_positive interlaced"),
        ("refresh_hz", c_double),
        ("source", c_char_p),
        ("vic", c_uint),
        ("preferred", c_bool),
    )


class bp_probe(Structure):
    _fields_ = (
        ("name", c_char * 16),
        *_members(c_double, "x_mm y_mm"),
        *_members(c_uint32, "x y reach_x reach_y"),
        ("reserved", c_uint32 * 8),
    )


bp_meter_ask = CFUNCTYPE(c_bool, c_void_p, c_char_p, c_void_p, c_size_t)


class bp_meter_options(Structure):
    _fields_ = (
        ("device", DEVICE),
        ("ask", bp_meter_ask),
        ("context", c_void_p),
        ("stop", POINTER(c_int)),
        ("timeout_ms", c_uint32),
        ("reserved", c_uint64 * 4),
    )


class bp_light(Structure):
    _fields_ = (
        *_members(c_double, "luminance x y"),
        ("warning", c_char * 200),
        ("reserved", c_uint64 * 4),
    )


class bp_reading(Structure):
    _fields_ = (*_members(c_char_p, "pattern point"), *_members(c_double, "luminance x y"))


class bp_placed_reading(Structure):
    _fields_ = (("reading", POINTER(bp_reading)), *_members(c_double, "x_mm y_mm"))


qc_tell = CFUNCTYPE(None, c_void_p, c_char_p)
qc_confirm = CFUNCTYPE(c_bool, c_void_p, c_char_p)


class bp_qc_options(Structure):
    _fields_ = (
        ("meter", METER),
        ("tell", qc_tell),
        ("confirm", qc_confirm),
        ("context", c_void_p),
        ("stop", POINTER(c_int)),
        ("reserved", c_uint64 * 8),
    )


class bp_record_info(Structure):
    _fields_ = (
        ("id", c_int64),
        ("outcome", c_int),
        ("simulated", c_bool),
        *_members(c_int64, "started_ms ended_ms"),
        *_members(c_uint32, "width height"),
        *_members(c_double, "width_mm height_mm"),
    )


class bp_filter(Structure):
    _fields_ = (
        *_members(c_char_p, "kind serial station operator_name model outcome since until"),
        *_members(c_int64, "first_id last_id"),
        ("origin", c_int),
        ("reserved", c_uint64 * 8),
    )


class bp_schedule_summary(Structure):
    _fields_ = (
        ("duration_ms", c_uint64),
        *_members(c_uint32, "steps cycles host_steps"),
        ("memory_bytes", c_size_t),
        *_members(c_char_p, "timeline parameters"),
        *_members(c_bool, "measures waits"),
    )


class bp_checkpoint(Structure):
    _fields_ = (
        *_members(c_uint32, "steps dwelt_ms"),
        *_members(c_uint64, "elapsed_ms total_ms"),
        *_members(c_uint32, "cycles_completed cycles_planned"),
        ("reserved", c_uint64 * 4),
    )


class bp_burn_in(Structure):
    _fields_ = (
        *_members(c_char_p, "recipe path parameters timeline fingerprint"),
        ("token", c_uint64),
        ("checkpoint", bp_checkpoint),
        ("reserved", c_uint64 * 8),
    )


class bp_event(Structure):
    _fields_ = (
        ("run_ms", c_uint64),
        ("utc_ms", c_int64),
        ("kind", c_int),
        ("text", c_char_p),
        ("reserved", c_uint64 * 4),
    )


class bp_sample(Structure):
    _fields_ = (
        ("run_ms", c_uint64),
        *_members(c_double, "supply_v supply_ma"),
        ("link_errors", c_uint64),
        *_members(c_double, "luminance x y"),
        ("reserved", c_uint64 * 4),
    )


class bp_run_progress(Structure):
    _fields_ = (
        ("state", c_char_p),
        ("reached", bp_checkpoint),
        ("supply_ma", c_double),
        ("event", POINTER(bp_event)),
        ("last_event", c_char_p),
    )


run_progress = CFUNCTYPE(None, c_void_p, POINTER(bp_run_progress))
run_ask = CFUNCTYPE(c_int, c_void_p, c_char_p)


class bp_run_options(Structure):
    _fields_ = (
        ("meter", METER),
        ("progress", run_progress),
        ("ask", run_ask),
        ("context", c_void_p),
        ("stop", POINTER(c_int)),
        ("log_every_ms", c_uint64),
        ("detach", c_bool),
        ("reserved", c_uint64 * 8),
    )


bp_record_visitor = CFUNCTYPE(c_int, RECORD, c_void_p, POINTER(bp_error))
bp_event_visitor = CFUNCTYPE(c_int, POINTER(bp_event), c_void_p, POINTER(bp_error))
bp_sample_visitor = CFUNCTYPE(c_int, POINTER(bp_sample), c_void_p, POINTER(bp_error))
