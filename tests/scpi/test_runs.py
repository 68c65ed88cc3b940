"""QC runs and burn-ins, checked against the records file."""

import signal
import socket

ENDLESS = "[{repeat: 1000000, steps: [{pattern: white}, {dwell: 1s}, {pattern: red}, {dwell: 1s}]}]"


def stored(bench):
    return [(run["serial"], run["outcome"]) for run in bench.cli("records")]


def test_qc_passes_and_keeps_the_serial_as_text(bench, scpi):
    assert scpi.query("""RUN:QC "A1';--""$(x)";*WAI;STAT?;REC?""") == """PASS;1,"A1';--""$(x)",1"""
    assert '"uniformity_13"' in scpi.query("RUN:ITEM:CAT?")
    verdict, value, least, most, _ = scpi.query("RUN:ITEM? luminance").split(",")
    assert (verdict, float(value) >= 170, least, most) == ("PASS", True, "170", "9.91E+37")
    assert scpi.query("OUTP?") == "0"
    assert stored(bench) == [("A1';--\"$(x)", "pass")]


def test_qc_fails_a_bad_panel(bench):
    scpi = bench.serve("--fault", "dark-corner")
    assert scpi.query("RUN:QC B2;*OPC?;STAT?") == "1;FAIL"
    assert scpi.query("RUN:ITEM? uniformity_13").startswith("FAIL,")
    assert stored(bench) == [("B2", "fail")]


def test_a_refused_run_does_not_inherit_the_last_verdict(scpi, recipe):
    recipe("short", "[{pattern: white}, {dwell: 1s}]")
    for mistake in "RUN:QC", 'RUN:QC "open', "RUN:QC A2,nonsense", "RUN short,A2,x,1":
        assert scpi.query("RUN short,A1;*WAI;:RUN:STAT?") == "PASS"
        assert len(scpi.errors(mistake)) == 1
        assert scpi.query("RUN:STAT?") == "IDLE"
        scpi.refuses("RUN:REC?", -230)


def test_a_fixture_fault_is_an_error_and_no_verdict(bench):
    scpi = bench.serve("--fault", "no-clock")
    assert scpi.query("RUN:QC C3;*WAI;STAT?") == "ERROR"
    assert [code for code, _ in scpi.errors()] == [-240]
    assert "clock" in scpi.query("RUN:REAS?")


def test_burn_in_with_parameters(bench, scpi):
    assert '"on-off"' in scpi.query("RUN:CAT?")
    assert scpi.query("*CLS;RUN on-off,D4,cycles,3;*OPC;*WAI;*ESR?;:RUN:STAT?") == "1;PASS"
    assert scpi.query("RUN:PROG?;:STAT:OPER?").split(";")[0].startswith("3,3,")
    assert [run["cycles_completed"] for run in bench.cli("records")] == [3]


def test_a_run_holds_up_only_who_waits_for_it_and_can_be_aborted(bench, recipe):
    recipe("endless", ENDLESS)
    scpi = bench.serve(device=bench.board())
    assert scpi.query("*CLS;RUN endless,E5;*OPC;*ESR?;:STAT:OPER:COND?") == "0;16384"
    scpi.write("*OPC?;RUN:STAT?")
    other = bench.client()
    while float(other.query("RUN:PROG?").split(",")[2]) == 0:
        assert other.query("RUN:STAT?") == "RUNNING"
    other.refuses("PATT green", -221, "a run has the board")
    other.refuses("RUN endless", -213)
    assert other.query("ABOR;:OUTP?") == "0"
    assert scpi.visa.read() == "1;ABORTED"
    assert stored(bench) == [("E5", "aborted")]
    bench.stop()
    assert bench.pins()["t6"]["verdict"] == "pass"


def test_the_client_stands_in_for_the_operator(scpi, recipe):
    recipe("ask", "[{pattern: white}, {wait: Look}, {dwell: 1s}, {wait: Again}, {dwell: 1s}]")
    scpi.refuses("RUN:CONT", -221)
    assert scpi.query("RUN ask;*WAI;RUN:STAT?;PROM?") == 'WAITING;"Look"'
    assert scpi.query("RUN:CONT;*WAI;PROM?;CONT;*WAI;STAT?") == '"Again";PASS'
    assert scpi.query("RUN ask;*WAI;RUN:FAIL;*WAI;STAT?") == "FAIL"
    assert scpi.query("RUN ask;*WAI;OUTP OFF;RUN:STAT?") == "ABORTED"


def test_sigterm_leaves_a_burn_in_for_the_next_server(bench, recipe):
    recipe("endless", ENDLESS)
    device = bench.board()
    scpi = bench.serve(device=device)
    scpi.do("RUN endless,F6")
    while float(scpi.query("RUN:PROG?").split(",")[2]) == 0:
        pass
    assert bench.stop(signal.SIGTERM) == 0
    refused = bench.cli("qc", "--panel", "small", "--serial", "G7", "-d", device, "--db", "qc.db")
    assert (refused["exit"], "burn-in" in refused["error"]) == (3, True)
    assert bench.cli("status", "-d", device)["playlist"] == "running"

    scpi = bench.serve(device=device)
    scpi.refuses("RUN:QC G7", -221, "burn-in")
    assert scpi.query("RUN:RES endless;STAT?") == "RUNNING"
    assert bench.stop(signal.SIGINT) == 0
    assert stored(bench) == [("F6", "aborted")]
    assert bench.cli("status", "-d", device)["power"] == "off"


def test_a_start_that_was_skipped_does_not_show_the_last_verdict(scpi, recipe):
    recipe("short", "[{pattern: white}, {dwell: 1s}]")
    for slip in "OUTP:STAT OFF;RUN:QC A2", "BACK full;:RUN:QC A2", 'RUN:QC"A2"':
        assert scpi.query("*CLS;RUN short,A1;*WAI;:RUN:STAT?") == "PASS"
        scpi.write(slip)
        assert scpi.query("*WAI;:RUN:STAT?") == "IDLE"


def test_what_waited_behind_an_aborted_run_does_not_power_up(bench, scpi, recipe):
    recipe("endless", ENDLESS)
    script = bench.raw()
    script.sendall(b"RUN endless,G1;*WAI\nOUTP ON\nRUN endless,G2\n")
    script.shutdown(socket.SHUT_WR)
    while scpi.query("RUN:STAT?") != "RUNNING":
        pass
    scpi.refuses("*TST?", -221)
    scpi.do("OUTP OFF")
    assert script.recv(1) == b""  # all of its lines have had their turn
    assert (scpi.query("OUTP?"), stored(bench)) == ("0", [("G1", "aborted")])


def test_abort_ends_a_burn_in_that_another_program_left(bench, recipe):
    recipe("endless", ENDLESS)
    device = bench.board()
    bench.cli("run", "endless", "--panel", "small", "-d", device, "--detach")
    scpi = bench.serve(device=device)
    assert scpi.query("RUN:STAT?;:ABOR;:OUTP?;:RUN:STAT?") == "DETACHED;0;IDLE"


def test_text_beyond_ascii(scpi, recipe):
    recipe("ask", '[{wait: "0 °C, größer"}, {pattern: white}, {dwell: 1s}]')
    scpi.visa.encoding = "utf-8"
    assert scpi.query('RUN ask,"Ä1";*WAI;RUN:PROM?') == '"0 degC, gr??er"'
    assert scpi.query("RUN:CONT;*WAI;REC?") == '1,"Ä1",1'
