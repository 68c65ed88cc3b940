"""Device and Meter, against the simulator."""

import gc
import random
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import barepanel as bp


def test_a_pattern_reaches_the_glass_and_the_state(device, setup, assert_went_off):
    assert (device.state().power, device.state().mode) == ("off", None)
    device.show(setup, bp.Pattern("grey", parameters={"level": 21}))
    assert device.simulator.capture() == bp.Image(64, 40, bytes([21 << 2 | 21 >> 4]) * 7680)
    device.set_backlight(50)
    state = device.state()
    assert (state.power, state.fault, state.panel, state.pattern) == ("on", "none", "small", "grey")
    assert state.mode == bp.Mode(4000, 64, 2, 4, 6, 40, 1, 2, 3)
    assert (state.backlight_percent, state.cursor) == (50, None)
    assert 3.0 <= state.supply_v <= 3.6
    assert (device.simulated, device.gateware.device) == (True, "sim")
    device.off()
    assert_went_off(device)


def test_an_image_reaches_the_glass_with_its_top_six_bits(device, setup):
    rgb = random.Random(1).randbytes(3 * 64 * 40)
    device.show(setup, bp.Image(64, 40, rgb))
    assert device.simulator.capture().rgb == bytes(v & 0xFC | v >> 6 for v in rgb)
    with pytest.raises(bp.InputError):
        device.show(setup, bp.Image(1, 1, b"abc"))


def test_the_cursor_and_the_numbers_that_are_refused(device, setup):
    device.show(setup, "black")
    for cursor, upright in [
        (bp.Cursor(10, 20), (130, 130, 130)),  # the top bit of six
        (bp.Cursor(10, 20, "green"), (0, 130, 0)),
        (None, (0, 0, 0)),
    ]:
        device.set_cursor(cursor)
        assert device.state().cursor == cursor
        assert device.simulator.capture().pixel(10, 0) == upright

    for call in (
        lambda: device.set_cursor(bp.Cursor(2**32 + 1, 1)),
        lambda: device.set_cursor(bp.Cursor(1, 1, "pink")),
        lambda: device.sleep(duration_ms=-1),
        lambda: device.set_backlight(float("nan")),
    ):
        with pytest.raises(bp.InputError):
            call()


def test_sleep_passes_the_boards_time(device, setup):
    device.show(setup, "white")
    device.off()
    device.sleep(duration_ms=150_001)
    device.show(setup, "white")
    assert device.simulator.report()["t4"].value == pytest.approx(150_001, abs=500)


def test_the_edid(device):
    edid = device.read_edid()
    assert (edid.manufacturer, edid.product_code, edid.checksum_ok) == ("AUO", 0x8074, True)
    device.simulator.plant("no-edid")
    with pytest.raises(bp.PanelError):
        device.read_edid()


def test_verify_passes_and_can_fail(device, panel, setup):
    assert device.simulator.verify(setup).passed
    with bp.Device("sim", panel=panel, faults=["swap-pairs=0,1"]) as crossed:
        assert (
            crossed.simulator.verify(setup, image=bp.Pattern("red").render(setup)).verdict == "fail"
        )


def test_an_edp_panel(tmp_path):
    path = tmp_path / "edp.yaml"
    path.write_text(
        "format: 1\nmodel: tiny\ninterface: edp\nlanes: 2\nlink_rate: hbr\ndepth: 8\n"
        "modeline: 30 64 76 80 96 40 41 43 46\n"
    )
    panel = bp.Panel(path)
    assert (panel.edid, panel.width_mm) == (None, None)
    image = bp.Image(64, 40, random.Random(2).randbytes(3 * 64 * 40))
    with bp.Device("sim", panel=panel) as device:
        device.show(bp.Setup(panel, lanes=1, rate_mbps=1620, assr=False), image)
        assert device.simulator.capture() == image
        report = device.simulator.report()
    link = [report[name].value for name in ("link_lanes", "link_rate", "assr", "enhanced_framing")]
    assert link == [1, 1620, 0, 1]


def test_failures_have_their_class(panel, setup, monkeypatch):
    monkeypatch.setenv("BAREPANEL_DEVICE", "sim:absent.sock")
    with pytest.raises(bp.NoDeviceError, match=r"absent\.sock"):
        bp.Device()
    with pytest.raises(bp.InputError, match="need the device"):
        bp.Device("sim:absent.sock", faults=["no-edid"])
    for fault, kind in ("short-circuit", bp.PanelError), ("no-clock", bp.FixtureError):
        with bp.Device("sim", panel=panel, faults=[fault]) as device, pytest.raises(kind):
            device.show(setup, "white")


def test_closing_powers_down(board, setup, assert_went_off):
    with bp.Device(board) as device:
        device.show(setup, "white")
    with bp.Device(board) as device:
        assert_went_off(device)


def test_leave_on_holds_and_looking_changes_nothing(board, setup):
    with bp.Device(board, leave_on=True) as device:
        device.show(setup, "white")
    with pytest.raises(KeyError), bp.Device(board):
        raise KeyError
    with bp.Device(board) as device:
        assert device.state().power == "on"


def test_an_exception_overrides_leave_on(board, setup, assert_went_off):
    def script():
        with bp.Device(board, leave_on=True) as device:
            device.show(setup, "white")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        script()
    with bp.Device(board) as device:
        assert_went_off(device)


def test_what_is_closed_raises(device, setup, db):
    probe = setup.probes()["7"]
    simulator, meter = device.simulator, bp.Meter("sim", device=device)
    device.close()
    device.close()
    for call in (
        device.state,
        device.off,
        device.read_edid,
        device.__enter__,
        simulator.capture,
        lambda: device.show(setup, "white"),
        lambda: device.sleep(duration_ms=0),
        lambda: meter.measure(probe),
        lambda: bp.Meter("sim", device=device),
        lambda: bp.run_qc(device, setup, serial="A", db=db, meter=None),
        lambda: bp.run_burn_in(device, setup, "on-off", serial="A", db=db),
    ):
        with pytest.raises(bp.ClosedError, match="device is closed"):
            call()
    meter.close()
    with pytest.raises(bp.ClosedError, match="meter is closed"):
        _ = meter.needs_zero
    assert not db.exists()


def test_a_meter_keeps_its_device(panel, setup):
    device = bp.Device("sim", panel=panel)
    device.show(setup, "white")
    with bp.Meter("sim", device=device) as meter:
        del device
        gc.collect()
        light = meter.measure(setup.probes()["7"])
    assert meter.simulated
    assert light.luminance == pytest.approx(200, rel=0.15)  # the datasheet's typical values
    assert (light.x, light.y) == pytest.approx((0.313, 0.329), abs=0.03)


def test_a_typed_meter_asks_again(setup):
    answers, prompts = ["bright", "187.5", None, "1" * 500], []
    probe = setup.probes()["7"]
    with bp.Meter("typed", ask=lambda prompt: prompts.append(prompt) or answers.pop(0)) as meter:
        gc.collect()
        assert meter.measure(probe) == bp.Light(187.5, None, None, "")
        assert "not a number" in prompts[1]
        with pytest.raises(bp.AbortedError):
            meter.measure(probe)
        with pytest.raises(bp.InputError, match="at most"):
            meter.measure(probe)
        with pytest.raises(IndexError):
            meter.measure(probe)
        answers.append("200 0.31 0.33")
        assert meter.measure(probe, colour=True) == bp.Light(200, 0.31, 0.33, "")


def test_threads_take_turns_and_close_waits_for_them(device):
    together = threading.Barrier(3)

    def use(call):
        together.wait()
        try:
            return call()
        except bp.ClosedError:
            return "closed"

    def power():
        return device.state().power

    with ThreadPoolExecutor(3) as pool:
        seen = pool.map(use, [power, lambda: device.read_edid().manufacturer, power] * 2)
        assert list(seen) == ["off", "AUO", "off"] * 2
        assert set(pool.map(use, [power, device.close, power])) <= {"off", None, "closed"}
