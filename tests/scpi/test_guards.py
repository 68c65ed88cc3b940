"""What a client cannot do: reach files, run programs, or get in another client's way."""

import contextlib
import random
import re
import shutil
import socket
import struct
import subprocess
from pathlib import Path


def test_it_listens_on_loopback_alone(bench, scpi):
    port = bench.announced["port"]
    listening = re.findall(rf"(\w+):{port:04X} 0+:0000 0A", Path("/proc/net/tcp").read_text())
    assert (bench.announced["address"], listening) == ("127.0.0.1", ["0100007F"])
    for options, status, cause in [
        (["--port", str(port)], 3, "in use"),
        (["--port", "70000"], 2, "--port"),
        (["--port", "0", "--listen", "no address"], 2, "IP address"),
        (["--port", "0", "--meter", "typed"], 2, "type"),
        (["--port", "0", "--db", "no/such/folder.db"], 2, "folder.db"),
    ]:
        command = ["barepanel", "serve", "--panel", "small", "-d", "sim", *options]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert (done.returncode, cause in done.stderr) == (status, True), done.stderr


def test_files_that_the_command_line_takes_are_out_of_reach(bench, scpi, recipe):
    recipe("choose", "[{pattern: $which}, {dwell: 1s}]", "{which: {default: white}}")
    bench.cli("render", "red", "--panel", "small", "-o", "secret.png")
    for name in "secret", "secret.yaml":
        shutil.copy(Path(__file__).parents[2] / "patterns/red.yaml", name)
    for name in "profile", "profile.yaml":
        shutil.copy("own/panels/small.yaml", name)
    shutil.copy("own/patterns/recipes/choose.yaml", "steps.yaml")
    shutil.copy(Path(__file__).parents[2] / "patterns/plans/quick.yaml", "plan.yaml")

    shutil.copy("secret.png", "own/patterns/recipes")
    for name in "secret", "secret.png", "secret.yaml", "own/../secret", Path.cwd() / "secret":
        assert "error" not in bench.cli("render", name, "--panel", "small", "-o", "out.png")
        scpi.refuses(f'PATT "{name}"', -224)
        scpi.refuses(f'RUN choose,A1,which,"{name}"', -224)
    for name in "profile", "profile.yaml", "./profile":
        assert "error" not in bench.cli("timing", "--panel", name)
        scpi.refuses(f'PAN "{name}"', -224)
    scpi.refuses('RUN "steps.yaml"', -224, "by its name")
    scpi.refuses('RUN:RES "./steps.yaml"', -224, "by its name")
    scpi.refuses('RUN:QC A1,"plan.yaml"', -224, "by its name")
    assert scpi.query("RUN choose,A1,which,red;*WAI;RUN:STAT?") == "PASS"


def test_a_recipe_cannot_run_a_program(bench, scpi, recipe):
    recipe(
        "shell", "[{pattern: white}, {repeat: 1, steps: [{command: [touch, ran]}, {dwell: 1s}]}]"
    )
    scpi.refuses("RUN shell;*WAI", -224, "runs a command")
    assert not Path("ran").exists()
    bench.cli("run", "shell", "--panel", "small", "-d", "sim")
    assert Path("ran").exists()


def test_an_overlong_line_is_dropped_whole(scpi):
    scpi.do("BACK 10;" + " " * (16384 - 8))
    scpi.refuses("BACK 20;" + " " * (16385 - 8), -363, "Input buffer overrun")
    scpi.refuses("BACK 30;" * 500_000, -363)
    assert scpi.query("BACK?") == "10"


def test_whole_lines_count_after_a_client_has_gone_and_half_a_line_does_not(bench, scpi):
    client = bench.raw()
    for byte in b"BACK 80\n*OPC?\nBACK 10":
        client.send(bytes([byte]))
    client.shutdown(socket.SHUT_WR)
    assert client.makefile().read() == "1\n"
    assert scpi.query("BACK?") == "80"


def peak_memory_kb(process):
    return int(re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{process.pid}/status").read_text())[1])


def test_a_client_that_never_reads_holds_up_nobody_and_loses_nothing(bench, scpi):
    answer = scpi.query("SYST:HELP:HEAD?")
    before_kb, count = peak_memory_kb(bench.server), 40_000
    deaf = bench.raw()
    deaf.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, 1 << 20)
    deaf.setblocking(False)
    sent = deaf.send(b"SYST:HELP:HEAD?\n" * count) // 16
    bench.raw().send(b"BACK 1")
    # The server gives each client a turn, so it could have answered all of them by now.
    for _ in range(sent // 1000 + 1):
        assert scpi.query(";".join(["*OPC?"] * 2000)).count("1") == 2000
    assert sent * len(answer) > 8 << 20
    assert peak_memory_kb(bench.server) - before_kb < 4096
    deaf.settimeout(120)
    lines = deaf.makefile()
    assert all(lines.readline() == answer + "\n" for _ in range(sent))


def test_idle_connections_make_way_and_a_working_one_stays(bench, scpi):
    scpi.do("*CLS")
    idle = [bench.raw() for _ in range(200)]
    assert bench.client().query("*OPC?") == "1"
    assert scpi.query("*OPC?") == "1"
    assert idle[0].recv(1) == b""


def test_clients_that_vanish_in_mid_answer(bench, scpi):
    for _ in range(20):
        client = bench.raw()
        client.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
        client.send(b"PATT:CAT?\n" * 20)
        client.close()
    assert scpi.query("*OPC?") == "1"


def test_a_web_page_cannot_post_commands(bench, scpi):
    for path in b"/", b"/" * 20_000:
        browser = bench.raw()
        browser.send(b"POST " + path + b" HTTP/1.1\r\nHost: x\r\n\r\n\nOUTP ON;OUTP?\n")
        with contextlib.suppress(ConnectionResetError):
            assert browser.recv(10) == b""
    assert scpi.query("OUTP?") == "0"


def test_seeded_noise_leaves_it_answering(bench, scpi):
    dice = random.Random(1)
    words = [*b"PATT BACK CURS MODE:LINE STAT:OPER:ENAB *ESE RUN:ITEM? PATT:PAR 1e9 #H".split()]
    words += [bytes([byte]) for byte in b"    ,,;;::?*\"'#(\0\xff\n\n-.5"]
    client = bench.raw()
    client.sendall(b"".join(dice.choices(words, k=20_000)) + b"\n*CLS;SYST:VERS?\n")
    client.shutdown(socket.SHUT_WR)
    assert client.makefile().read().splitlines()[-1] == "1999.0"
    assert scpi.errors() == []
