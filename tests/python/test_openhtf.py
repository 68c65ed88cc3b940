"""host/examples/openhtf_station.py, run as a user runs it."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

import barepanel as bp


@pytest.fixture
def station(root, small_profile):
    def run(*options):
        command = [sys.executable, root / "host/examples/openhtf_station.py"]
        command += ["--panel", small_profile, "--device", "sim", "--meter", "sim"]
        done = subprocess.run([*command, "--serial", "A17", "-o", "A17.json", *options])
        path = Path("A17.json")
        return done.returncode, json.loads(path.read_text()) if path.exists() else None

    return run


def measurements(record):
    return {name: m for phase in record["phases"] for name, m in phase["measurements"].items()}


def test_a_good_panel_passes_within_the_datasheets_limits(station, board, assert_went_off):
    status, record = station("--device", board)
    assert (status, record["outcome"], record["dut_id"]) == (0, "PASS", "A17")
    assert record["metadata"]["simulated"] is True
    measured = measurements(record)
    assert {m["outcome"] for m in measured.values()} == {"PASS"}
    assert measured["edid_model"]["measured_value"] == "AUO 8074"
    for name, limit in {
        "supply_current": "x <= 450.0",
        "luminance": "170.0 <= x",
        "uniformity_5": "x <= 1.25",
        "contrast": "300.0 <= x",
        "white_x": "0.283 <= x <= 0.343",
    }.items():
        assert measured[name]["validators"] == [limit]
    with bp.Device(board) as device:
        assert_went_off(device)


def test_a_bad_panel_fails_where_it_is_bad(station):
    status, record = station("--fault", "high-current", "--fault", "low-contrast")
    assert (status, record["outcome"]) == (1, "FAIL")
    failed = {name for name, m in measurements(record).items() if m["outcome"] != "PASS"}
    assert failed == {"supply_current", "contrast"}


@pytest.mark.parametrize(("fault", "outcome"), [("short-circuit", "FAIL"), ("no-clock", "ERROR")])
def test_a_broken_panel_is_told_from_a_broken_fixture(station, fault, outcome):
    status, record = station("--fault", fault)
    assert (status, record["outcome"], record["metadata"]["simulated"]) == (1, outcome, True)


def test_another_model_is_not_powered(station, board):
    status, record = station("--device", board, "--panel", "B154SW01")
    assert (status, record["outcome"]) == (1, "FAIL")
    with bp.Device(board) as device:
        assert device.state().mode is None


def test_a_panel_that_was_left_on_goes_off_even_without_a_meter(
    station, board, setup, assert_went_off
):
    with bp.Device(board, leave_on=True) as device:
        device.show(setup, "white")
    status, record = station("--device", board, "--meter", "ca410:./absent")
    assert (status, record["outcome"], record["metadata"]["simulated"]) == (1, "ERROR", True)
    with bp.Device(board) as device:
        assert_went_off(device)


def test_a_pass_that_is_not_on_record_is_no_pass(station):
    assert station("-o", "absent/A17.json") == (1, None)
