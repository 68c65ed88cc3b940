"""Fixtures for the tests of the installed `barepanel` package."""

import os
import re
import shutil
import socket
import subprocess
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(autouse=True)
def _own_home(tmp_path, monkeypatch):
    """Keeps a test from the user's boards, records and profiles, and from the source tree."""
    for name in "BAREPANEL_LIBRARY", "BAREPANEL_SIM":
        if os.environ.get(name):
            monkeypatch.setenv(name, os.path.abspath(os.environ[name]))
    for name in "BAREPANEL_DEVICE", "BAREPANEL_DB", "XDG_DATA_HOME":
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="session")
def small_profile(tmp_path_factory):
    """A 64x40 panel with B154EW08's power sequence, limits and identity."""
    real = (ROOT / "panels/B154EW08.yaml").read_text()
    edid = bytearray.fromhex(real.split("edid: |")[1])
    edid[56], edid[59] = 64, 40  # the first timing's active area
    edid[58] &= 0x0F
    edid[61] &= 0x0F
    edid[127] = -sum(edid[:127]) % 256
    path = tmp_path_factory.mktemp("profiles") / "small.yaml"
    path.write_text(
        "format: 1\nmodel: small\nwidth_mm: 320\nheight_mm: 200\n"
        "interface: lvds\nchannels: 1\nmapping: jeida-18\nmodeline: 4 64 66 70 76 40 41 43 46\n"
        + re.search(r"power_ms:.*(?=reliability:)", real, re.DOTALL)[0]
        + "edid: |\n"
        + "".join(f"  {edid[at : at + 16].hex(' ')}\n" for at in range(0, 128, 16))
    )
    return path


@pytest.fixture
def panel(small_profile):
    import barepanel

    return barepanel.Panel(small_profile)


@pytest.fixture
def setup(panel):
    import barepanel

    return barepanel.Setup(panel)


@pytest.fixture
def device(panel):
    import barepanel

    with barepanel.Device("sim", panel=panel) as opened:
        yield opened


@pytest.fixture
def db(tmp_path):
    return tmp_path / "records.db"


@pytest.fixture(scope="session")
def simulator_program():
    program = os.environ.get("BAREPANEL_SIM") or shutil.which("barepanel-sim")
    return os.path.abspath(program or ROOT / "build/sim/barepanel-sim")


@pytest.fixture
def board(small_profile, simulator_program):
    """The name of a simulated board that outlives a Device, as a real one does."""
    # In the test's own folder, and relative, as a socket's path has only 107 bytes.
    process = subprocess.Popen(
        [simulator_program, "--panel", small_profile, "--listen", "board.sock"],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    try:
        while True:
            assert process.poll() is None, "the simulator did not start"
            with socket.socket(socket.AF_UNIX) as knock:
                if knock.connect_ex("board.sock") == 0:
                    knock.recv(1)
                    break
            time.sleep(0.01)
        yield "sim:board.sock"
    finally:
        process.terminate()
        process.wait()


@pytest.fixture(scope="session")
def assert_went_off():
    """The panel has been lit and is off, and by its own watch of the pins it went in sequence."""

    def check(device):
        assert device.state().power == "off"
        report = device.simulator.report()
        assert [item.name for item in report.items if item.verdict == "fail"] == []
        assert report["t6"].value >= 200  # B154EW08: from backlight off to LVDS stopping

    return check
