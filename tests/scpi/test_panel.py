"""Driving and measuring. What reached the glass is the virtual panel's word, not the server's."""

import json
import os
import re
import signal
from pathlib import Path

import pytest


def test_a_pattern_reaches_the_glass_and_a_signal_powers_down_in_sequence(bench):
    scpi = bench.serve(device=bench.board())
    scpi.do("PATT black")
    assert scpi.query("OUTP?") == "0"
    scpi.do("OUTP ON;:PATT window,area,25%;PATT:PAR colour,40")
    scpi.refuses("PATT:PAR area,50%,colour,64", -224, "colour")
    assert scpi.query("POW?;PATT?;PATT:PAR? area;PAR? COLOUR") == '1;"window";"25%";"40"'
    assert bench.stop(signal.SIGINT) == 0

    assert bench.cli("status", "-d", "sim:board")["power"] == "off"
    pins = bench.pins()
    assert [pins[name]["verdict"] for name in ("t2", "t3", "t5", "t6")] == ["pass"] * 4
    settings = "--set", "area=25%", "--set", "colour=40"
    bench.cli("render", "window", "--panel", "small", *settings, "-o", "drawn.png")
    assert Path("glass.png").read_bytes() == Path("drawn.png").read_bytes()


def test_through_libftdi(bench):
    board = "barepanel-sim", "--panel", "small", "--serial", "A7", "--report", "pins.json"
    scpi = bench.serve(device="ftdi", under=(*board, "--usb", "--"))
    assert scpi.query("*IDN?").startswith("barepanel,simulated panel tester,A7,")
    assert scpi.query("OUTP 1;OUTP?;:SYST:ERR?") == '1;0,"No error"'
    assert bench.stop() == 0
    assert json.loads(Path("pins.json").read_text())["items"]["t6"]["verdict"] == "pass"


def test_a_real_panel_by_its_datasheet(scpi):
    assert '"B154EW08"' in scpi.query("PAN:CAT?")
    scpi.do("PAN b150xg02;:OUTP ON")
    clock_khz, width, *_, height, _, _, _ = scpi.visa.query_ascii_values("MODE:TIM?", "d")
    assert (clock_khz, width, height) == (65000, 1024, 768)
    volts, amperes, hertz = map(float, scpi.query("MEAS:VOLT?;CURR:DC?;:MEAS:FREQ?").split(";"))
    assert (3.0 < volts < 3.6, 0.1 < amperes < 1) == (True, True)
    assert hertz == pytest.approx(65e6, abs=2e3)
    edid = scpi.visa.query_binary_values("PAN:EDID?", "B", container=bytes)
    assert (len(edid), edid[:10]) == (128, bytes.fromhex("00ffffffffffff00 06af"))

    scpi.refuses("PAN B154EW08", -221, "OUTPut OFF")
    scpi.refuses('MODE:LINE "20 1024 1048 1184 1344 768 771 777 806"', -222, "minimum")
    assert scpi.query("PAN?;MODE?;OUTP?") == '"B150XG02";TYP;1'
    assert scpi.query("BACK 50;*RST;PAN?;OUTP?;BACK?") == '"small";0;100'


def test_modes_and_detection(bench):
    scpi = bench.serve("--virtual-panel", "B154EW08")
    assert scpi.query("PAN AUTO;PAN?;MODE EDID;MODE?;MODE:TIM?").startswith(
        '"B154EW08";EDID;71110,'
    )
    assert scpi.query("MODE DEF;MODE:TIM?").startswith("68900,1280,")


def test_a_new_mode_on_a_lit_panel_goes_through_the_sequence(bench):
    scpi = bench.serve(device=bench.board())
    scpi.do('OUTP ON;:MODE:LINE "4 64 66 70 76 40 41 43 48"')
    assert scpi.query("MODE?;MODE:LINE?") == 'LINE;"4 64 66 70 76 40 41 43 48 -hsync -vsync"'
    bench.stop()
    off_time = bench.pins()["t4"]
    assert (off_time["verdict"], off_time["value"] >= 400) == ("pass", True)


def test_no_power_while_a_refused_panel_has_gone_unnoticed(scpi):
    scpi.write("PAN B154EW0B")
    assert scpi.query("MODE DEF;:OUTP ON;RUN loop;:OUTP?;RUN:STAT?") == "0;IDLE"
    assert [code for code, _ in scpi.errors()] == [-224, -221, -221]
    for slip in "OUTP:STAT OFF;PAN other", "PANNEL other", 'PAN"other"', "BACK full;:MODE EDID":
        scpi.write(slip)
        assert scpi.query("OUTP ON;OUTP?;*CLS") == "0"
    scpi.write("BOGUS")
    assert scpi.query("OUTP ON;OUTP?") == "1"


def test_starting_leaves_a_lit_panel_alone_and_never_drives_it_as_another(bench):
    device = bench.board()
    bench.cli("show", "red", "--panel", "small", "-d", device)
    scpi = bench.serve("--panel", "B154EW08", device=device)
    assert scpi.query("OUTP?;PATT?") == '1;"red"'
    scpi.refuses("PATT green", -221, "driving small, not B154EW08")
    for line in "OUTP ON", "RUN loop", "RUN:QC A1":
        scpi.refuses(line, -221, "driving small")


def test_an_inherited_mode_is_told_and_unknown_parameters_are_not(bench):
    device, modeline = bench.board(), "4 64 66 70 76 40 41 43 48"
    shown = "grey", "--set", "level=5", "--modeline", modeline
    bench.cli("show", *shown, "--panel", "small", "-d", device)
    scpi = bench.serve(device=device)
    assert scpi.query("MODE:LINE?").startswith(f'"{modeline} ')
    scpi.refuses("PATT:PAR? level", -221)
    assert scpi.query("PATT grey,level,+3.2E1;PATT:PAR? level") == '"32"'


def test_another_profile_of_the_same_model_is_itself(scpi):
    profile = Path("own/panels/small.yaml").read_text()
    Path("own/panels/small-b.yaml").write_text(profile.replace("modeline: 4 ", "modeline: 4.5 "))
    assert scpi.query("PAN small-b;MODE:TIM?").startswith("4500,")


def test_cursor(scpi):
    scpi.refuses("CURS 1,1", -221, "off")
    scpi.do("OUTP ON;CURS 10,20,green")
    assert scpi.query("CURS:MOVE 2,-1;POS?;STAT?") == "11,19,RED;1"
    assert scpi.query("CURS:STAT OFF;STAT?;STAT ON;POS?") == "0;11,19,RED"
    scpi.refuses("CURS 64,0", -222)
    assert scpi.query("CURS MAX,MAX;CURS?") == "63,39,ALL"


def test_light_is_within_the_datasheet_and_follows_pattern_and_backlight(scpi):
    scpi.refuses("MEAS:LUM?;VOLT?", -221, "off")
    scpi.do("OUTP ON;:CAL:ZERO")
    white, x, y = scpi.visa.query_ascii_values("MEAS:COL?")
    assert (white >= 170, abs(x - 0.313) < 0.03, abs(y - 0.329) < 0.03) == (True, True, True)
    assert float(scpi.query("BACK 50;MEAS:LUM? 7.000")) == pytest.approx(white / 2, rel=0.1)
    assert float(scpi.query("BACK MAX;PATT black;MEAS:LUM? top")) < white / 300
    scpi.refuses("MEAS:LUM? 14", -224, "14")


def test_what_cannot_be_measured_gives_no_number(bench):
    scpi = bench.serve("--fault", "no-monitor")
    scpi.refuses("MEAS:CURR?", -241, "INA226")


def test_a_fault_shows_in_errors_status_and_self_test(bench):
    scpi = bench.serve("--fault", "short-circuit")
    scpi.refuses("STAT:QUES:ENAB 2;:OUTP ON", 100, "too much current")
    assert scpi.query("*STB?;STAT:QUES:COND?;EVEN?;EVEN?;:OUTP?") == "8;2;2;0;0"
    scpi.refuses("MEAS:CURR?", -221, "too much current")
    assert scpi.query("SYST:FAUL?").startswith('"overcurrent","')
    assert re.match(r'1;-330,"Self-test failed;', scpi.query("*TST?;SYST:ERR?"))


def test_a_board_that_comes_back_is_used_again(bench):
    scpi = bench.serve(device=bench.board())
    bench.pins()
    scpi.refuses("OUTP ON", -241, "no simulator can be reached")
    assert scpi.query("STAT:QUES:COND?") == "1024"
    bench.board()
    assert scpi.query("OUTP ON;OUTP?") == "1"


def test_a_signal_ends_the_wait_for_a_silent_meter(bench):
    master, slave = os.openpty()
    with open(master, "rb", buffering=0) as line, open(slave, "rb"):
        scpi = bench.serve("--meter", f"bm7a:{os.ttyname(slave)},9600,8N1", device=bench.board())
        scpi.write("OUTP ON;MEAS:LUM?;:SYST:ERR?")
        assert b"S" in line.read(100)
        bench.server.send_signal(signal.SIGINT)
        # Well within the meter's own 35 s.
        assert bench.server.wait(timeout=25) == 0
    assert bench.pins()["t6"]["verdict"] == "pass"
