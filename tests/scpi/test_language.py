"""Syntax, errors and status. Codes, texts and bits are those of IEEE 488.2 and SCPI-99."""

import re
from pathlib import Path

MALFORMED = [
    ("BOGUS", -113, "Undefined header"),
    ("BACKL 50", -113, "Undefined header"),  # neither the short form nor the long one
    ("BAC 50", -113, ""),
    ("*IDN", -113, ""),
    ("*RST?", -113, ""),
    ("MEAS?", -113, ""),
    ("BACK:LEV:LEV 5", -113, ""),
    ("A:" * 80 + "A", -113, ""),
    ("BACK& 5", -101, "Invalid character"),
    (b"\xff\xfe", -101, ""),
    ("PATT grün", -101, ""),
    ("BACK::LEV 5", -102, "Syntax error"),
    ("CURS 1,,2", -102, ""),
    ("BACK 5,", -102, ""),
    ("CURS 1 2", -103, "Invalid separator"),
    ("BACK,5", -103, ""),
    ("BACK bright", -104, "Data type error"),
    ("BACK nan", -104, ""),
    ('BACK "5"', -104, ""),
    ("*CLS 1", -108, "Parameter not allowed"),
    ("BACK 5,6", -108, ""),
    ("PATT white" + ",a" * 200, -108, ""),
    ("BACK", -109, "Missing parameter"),
    ("PATT grey,level", -109, ""),
    ('PATT"white"', -111, "Header separator error"),
    ("BACKLIGHTLEVEL 5", -112, "Program mnemonic too long"),
    ("BACK 1.2.3", -121, "Invalid character in number"),
    ("*ESE #Q9", -121, ""),
    ("BACK 5 V", -131, "Invalid suffix"),
    ("BACK 0x20", -131, ""),
    ("*ESE 5 PCT", -138, "Suffix not allowed"),
    ('PATT "white', -151, "Invalid string data"),
    (b'PATT "white\0-not"', -151, ""),
    ("PATT #15white", -168, "Block data not allowed"),
    ("BACK (1+2)", -178, "Expression data not allowed"),
    ("BACK 101", -222, "Data out of range"),
    ("BACK -1", -222, ""),
    ("BACK 1E999", -222, ""),
    ("*ESE 256", -222, ""),
    ("OUTP MAYBE", -224, "Illegal parameter value"),
    ("PATT wihte", -224, 'did you mean "white"'),
    ('PATT "grün"', -224, '"gr?n"'),
]


def test_each_mistake_has_its_standard_code_and_changes_nothing(scpi):
    for line, code, text in MALFORMED:
        scpi.refuses(line, code, text)
    assert scpi.query("BACK?;PATT?;OUTP?;*ESE?") == '100;"white";0;0'


def test_identity_says_that_it_is_simulated(scpi):
    assert re.fullmatch(r"barepanel,simulated panel tester,0,\d+\.\d+\.\d+", scpi.query("*idn?"))
    assert scpi.query("SYST:SIM?;VERS?;*TST?") == "1;1999.0;0"


def test_long_and_short_forms_in_any_case(scpi):
    forms = ["BACK", "backlight", ":BaCk:LeVeL", " \tBACKLIGHT:lev"]
    for level, form in enumerate(forms, 50):
        assert scpi.query(f"{form} {level};:{form.strip().lstrip(':')}?") == str(level)


def test_numbers_in_every_form(scpi):
    forms = {"+5E1": 50, ".25e+2": 25, "40.": 40, "60PCT": 60, "70 pct": 70, "30%": 30}
    forms |= {"#H20": 32, "#q17": 15, "#B1010": 10, "min": 0, "MAXimum": 100, "12.5": 12.5}
    for text, value in forms.items():
        assert float(scpi.query(f"BACK {text} ; BACK?")) == value
    assert scpi.query("*ESE 3.6;*ESE?") == "4"


def test_a_chain_goes_on_from_the_last_header(scpi):
    assert scpi.query("STAT:OPER:ENAB 5;*ESE 1;ENAB?;COND?;:STAT:QUES:ENAB?;") == "5;0;0"
    scpi.refuses("STAT:OPER:ENAB 6;BACK 5", -113, "STAT:OPER:BACK")
    scpi.do("STAT:OPER:ENAB 7")
    scpi.refuses("ENAB?", -113)  # each line starts at the root
    scpi.refuses("PATT 'a;*RST''b'", -224, "a;*RST'b")
    scpi.do("")
    scpi.do("\ufeff*CLS\r")


def test_a_command_error_ends_the_line_and_an_execution_error_does_not(scpi):
    scpi.refuses("BACK 60;BOGUS;BACK 70", -113)
    assert scpi.query("BACK 500;BACK?") == "60"


def test_the_queue_keeps_the_oldest_and_tells_of_overflow(scpi):
    for number in range(40):
        scpi.write(f"BAD{number}")
    assert scpi.query("SYST:ERR:COUN?") == "32"
    kept = [(-113, f"Undefined header;BAD{number}") for number in range(31)]
    assert scpi.errors() == [*kept, (-350, "Queue overflow")]
    scpi.write("BACK 200;BAD")
    assert re.fullmatch(r'-222,"[^"]*",-113,"[^"]*"', scpi.query("SYST:ERR:ALL?"))
    [(_, text)] = scpi.errors("PATT " + "x" * 2000)
    assert len(text) <= 255


def test_event_register_and_status_byte(scpi):
    assert scpi.query("*ESR?;*ESR?") == "128;0"
    assert scpi.query("*OPC;*WAI;*ESR?;*OPC?") == "1;1"
    scpi.write("BAD")
    assert scpi.query("*STB?") == "4"
    assert scpi.query("*ESE 32;*STB?") == "36"
    assert scpi.query("*SRE 255;*STB?;*SRE?;*STB?") == "100;191;116"
    assert scpi.query("BACK 200;*RST;*ESR?;*ESE?;SYST:ERR:COUN?") == "48;32;2"
    assert scpi.query("*CLS;*STB?;*ESE?") == "0;32"


def test_each_client_has_its_own_errors(bench, scpi):
    scpi.write("BACK 40;BAD")
    assert scpi.query("*OPC?") == "1"
    assert bench.client().query("BACK?;SYST:ERR?") == '40;0,"No error"'
    assert [code for code, _ in scpi.errors()] == [-113]


def test_the_manual_has_every_command(scpi):
    manual = (Path(__file__).parents[2] / "docs/scpi.md").read_text()
    headers = re.findall(r'"([^"]*)"', scpi.query("SYST:HELP:HEAD?"))
    assert len(headers) > 70
    assert [header for header in headers if header.rstrip("?") not in manual] == []
