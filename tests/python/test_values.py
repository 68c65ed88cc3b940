"""What needs no device. The figures are those of the datasheets."""

import copy
import dataclasses
import gc
import subprocess
import sys
from pathlib import Path

import pytest

import barepanel as bp


def test_lists(root):
    assert set(bp.list_panels()) >= {path.stem for path in root.glob("panels/*.yaml")} != set()
    assert {"white", "colour-bars"} <= set(bp.list_patterns())
    assert {"on-off", "loop"} <= set(bp.list_recipes())


def test_a_board_on_emulated_usb_is_listed_and_opened(simulator_program, small_profile):
    script = (
        "import barepanel as bp\n"
        "[board] = bp.list_boards()\n"
        "with bp.Device(board.device) as device:\n"
        "    print(board.device, board.chip, board.usable, device.simulated)\n"
    )
    command = [simulator_program, "--panel", small_profile, "--serial", "PY1", "--usb", "--"]
    said = subprocess.run([*command, sys.executable, "-c", script], capture_output=True, text=True)
    assert said.stdout == "ftdi:PY1 FT232H True True\n", said.stderr


def test_a_profile():
    panel = bp.Panel("b154ew08")
    assert (panel.vendor, panel.model, panel.version) == ("AUO", "B154EW08", "V1")
    assert (panel.width, panel.height, panel.depth) == (1280, 800, 6)
    assert (panel.width_mm, panel.height_mm) == (331.2, 207.0)
    assert (panel.interface, panel.lanes) == ("lvds", 1)
    assert panel.limit("electrical", "idd_ma") == bp.Limit(None, 350, 450)
    assert panel.limit("power_ms", "t12") == bp.Limit(None, None, None)
    assert panel.timing_limit("pixel_clock_khz") == bp.Limit(50_000, 68_900, 80_000)
    assert panel.timing_limit("vblank") == bp.Limit(3, 16, 223)
    assert bp.Panel("B156HTN03.6").interface == "edp"


def test_a_profiles_edid():
    edid = bp.Panel("B154EW08").edid
    assert (edid.manufacturer, edid.product_code, edid.year, edid.week) == ("AUO", 0x8074, 2006, 1)
    assert (edid.text, edid.checksum_ok) == ("AUO B154EW08 V0", True)
    assert (edid.timings[0].pixel_clock_khz, edid.timings[0].hback) == (71_110, 80)
    assert not bp.Edid.decode(bytearray(edid.data[:127]) + b"\0").checksum_ok
    with pytest.raises(bp.InputError):
        bp.Edid.decode(b"")


def test_modes():
    panel = bp.Panel("B154EW08")
    typical = panel.mode()
    assert (typical.pixel_clock_khz, typical.htotal, typical.vtotal) == (68_900, 1408, 816)
    assert typical.frame_rate_hz == pytest.approx(59.97, abs=0.005)
    assert panel.mode("edid") == bp.Mode(71_110, 1280, 48, 32, 80, 800, 3, 6, 14)
    assert panel.check_mode(typical).passed

    line = "68.9 1280 1300 1340 1408 800 801 804 816 +hsync -vsync"
    assert bp.Mode.parse(line) == bp.Mode(68_900, 1280, 20, 40, 68, 800, 1, 3, 12, True, False)
    assert bp.Mode.parse(line).modeline == line


def test_a_mode_outside_the_table_needs_force():
    panel = bp.Panel("B154EW08")
    fast = dataclasses.replace(panel.mode(), pixel_clock_khz=80_001)
    report = panel.check_mode(fast)
    assert (report.verdict, report.passed) == ("fail", False)
    assert [item.name for item in report.items if item.verdict == "fail"] == ["pixel_clock"]
    assert "pixel_clock" in report
    with pytest.raises(KeyError):
        report["pixel_clok"]
    with pytest.raises(bp.LimitError, match="80 MHz"):
        bp.Setup(panel, mode=fast)
    assert bp.Setup(panel, mode=fast, force=True).mode == fast


def test_probes():
    setup = bp.Setup(bp.Panel("B154EW08"))
    assert list(setup.probes("5")) == ["4", "5", "7", "9", "10"]
    centre = setup.probes()["7"]
    assert (centre.x, centre.y, centre.x_mm, centre.y_mm) == (640, 400, 165.6, 103.5)


def test_a_pattern_takes_parameters(setup):
    grey = bp.Pattern("grey", parameters={"level": 32})
    assert (grey.name, grey.parameters) == ("grey", {"level": "32"})
    assert grey.render(setup).rgb == bytes([32 << 2 | 32 >> 4]) * (3 * 64 * 40)
    bar = bp.Pattern("moving-bar")
    assert bar.render(setup) != bar.render(setup, frame=3)


def test_an_image_goes_to_a_file_and_is_fitted(setup):
    image = bp.Image(2, 1, bytearray([255, 0, 0, 1, 2, 255]))
    path = Path("white")  # a path, though it reads like a pattern's name
    image.save(path)
    assert path.read_bytes().startswith(b"\x89PNG")
    assert bp.Image.load(path) == image
    path = path.rename("two.png")
    tiled = bp.Pattern(path, fit="tile").render(setup)
    assert [tiled.pixel(62, 39), tiled.pixel(63, 39)] == [(255, 0, 0), (0, 0, 255)]
    with pytest.raises(bp.InputError):
        bp.Pattern(path).render(setup)
    with pytest.raises(bp.InputError, match="white"):
        bp.Pattern(Path("white"))


def test_a_mark_leaves_the_spot_and_the_original_alone():
    setup = bp.Setup(bp.Panel("B154EW08"))
    white = bp.Pattern("white").render(setup)
    marked = white.marked(setup.probes()["7"])
    assert set(white.rgb) == {255} != set(marked.rgb)
    assert marked.pixel(640, 400) == (255, 255, 255)


def test_readings_are_judged_by_the_datasheets_formulas(tmp_path):
    rows = "".join(f"white,{point},200,,\n" for point in (4, 5, 9))
    path = tmp_path / "readings.csv"
    path.write_text(f"pattern,point,luminance,x,y\n{rows}white,10,150,,\nwhite,7,200,0.313,0.329\n")
    readings = bp.load_readings(path)
    assert readings[-2:] == [
        bp.Reading("white", "10", 150, None, None),
        bp.Reading("white", "7", 200, 0.313, 0.329),
    ]
    report = bp.judge_readings([*readings, bp.Reading("black", "7", 0.5)], bp.Panel("B154EW08"))
    seen = {item.name: (item.value, item.verdict) for item in report.items}
    assert seen["luminance"] == (190, "pass")
    assert seen["contrast"] == (400, "pass")
    assert seen["uniformity_5"] == (pytest.approx(200 / 150), "fail")
    assert seen["red_x"] == (None, "incomplete")
    assert report["uniformity_5"].limit == bp.Limit(None, None, 1.25)


def test_a_setup_keeps_its_panel(small_profile):
    setup = bp.Setup(bp.Panel(small_profile))
    gc.collect()
    others = [bp.Panel("B154EW08") for _ in range(20)]  # they would take its memory
    assert bp.Pattern("white").render(copy.copy(setup)).width == 64 != others[0].width
    with pytest.raises(TypeError):
        copy.deepcopy(setup)


REFUSED = {
    "a slip in a name": lambda s: bp.Panel("B154EW80"),
    "NUL in a name": lambda s: bp.Panel("B154EW08\0x"),
    "NUL in a path": lambda s: bp.Image(1, 1, b"abc").save("a.png\0x"),
    "NUL in a parameter": lambda s: bp.Pattern("grey", parameters={"level": "3\0x"}),
    "a lone surrogate": lambda s: s.panel.limit("optical", "\ud800"),
    "an unknown parameter": lambda s: bp.Pattern("grey", parameters={"levle": 3}),
    "a clock that would wrap": lambda s: dataclasses.replace(s.mode, pixel_clock_khz=2**32 + 4000),
    "a negative porch": lambda s: dataclasses.replace(s.mode, hback=-1),
    "a mode of nothing": lambda s: s.panel.check_mode(bp.Mode(*[0] * 9)),
    "a frame that would wrap": lambda s: bp.Pattern("white").render(s, frame=2**32),
    "too few bytes": lambda s: bp.Image(2, 2, bytes(11)),
    "too wide an image": lambda s: bp.Image(4097, 1, bytes(3 * 4097)),
    "a pixel off the image": lambda s: bp.Image(1, 2, bytes(6)).pixel(1, 0),
    "an unknown fit": lambda s: bp.Pattern("white", fit="center"),
    "an eDP option on LVDS": lambda s: bp.Setup(s.panel, lanes=2),
    "swapping one channel": lambda s: bp.Setup(s.panel, swap_channels=True),
    "an unknown point": lambda s: bp.judge_readings([bp.Reading("white", "14", 1)], s.panel),
    "a long probe name": lambda s: bp.Image(1, 1, b"abc").marked(
        dataclasses.replace(s.probes()["7"], name="x" * 16)
    ),
}


@pytest.mark.parametrize("case", REFUSED)
def test_bad_input_is_refused(setup, case):
    with pytest.raises(bp.InputError):
        REFUSED[case](setup)


WRONG_TYPES = {
    "no panel": lambda s: bp.Setup(None),
    "a pattern for a panel": lambda s: bp.judge_readings([], bp.Pattern("white")),
    "a panel for a setup": lambda s: bp.Pattern("white").render(s.panel),
    "a word for a flag": lambda s: bp.Setup(s.panel, force="no"),
    "a fraction for a count": lambda s: dataclasses.replace(s.mode, pixel_clock_khz=68.9),
    "a count for bytes": lambda s: bp.Image(1, 1, 3),
    "one fault for a list": lambda s: bp.Device("sim", faults="no-edid"),
}


@pytest.mark.parametrize("case", WRONG_TYPES)
def test_a_wrong_type_never_reaches_c(setup, case):
    with pytest.raises(TypeError):
        WRONG_TYPES[case](setup)
