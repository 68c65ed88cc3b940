"""`barepanel serve` on a free loopback port, with PyVISA as its client."""

import json
import os
import re
import signal
import socket
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
import pyvisa

ROOT = Path(__file__).resolve().parents[2]


class Instrument:
    """A PyVISA session."""

    def __init__(self, port):
        self.visa = pyvisa.ResourceManager("@py").open_resource(
            f"TCPIP::127.0.0.1::{port}::SOCKET",
            read_termination="\n",
            write_termination="\r\n",
            timeout=120_000,
        )
        self.write, self.query = self.visa.write, self.visa.query

    def errors(self, line=None):
        """The queue after `line`, which must give no answer."""
        if line is not None:
            self.visa.write_raw((line if isinstance(line, bytes) else line.encode()) + b"\n")
        found = []
        while (entry := self.query("SYST:ERR?")) != '0,"No error"':
            code, text = re.fullmatch(r'(-?\d+),"((?:[^"]|"")*)"', entry).groups()
            found.append((int(code), text.replace('""', '"')))
        return found

    def do(self, line):
        assert self.errors(line) == []

    def refuses(self, line, code, cause=""):
        [(found, text)] = self.errors(line)
        assert (found, cause in text) == (code, True), text


class Bench:
    """Starts programs in the test's folder, and sees to it that they end."""

    def __init__(self, stack):
        self.stack = stack

    def start(self, *words, **more):
        process = self.stack.enter_context(subprocess.Popen(words, text=True, **more))
        self.stack.callback(process.kill)
        return process

    def board(self, *options, panel="small"):
        """A simulator apart from the server, whose virtual panel tells what reached the pins."""
        self.simulator = self.start(
            *("barepanel-sim", "--panel", panel, "--listen", "board", "--report", "pins.json"),
            *("--capture", "glass.png", *options),
            stderr=subprocess.PIPE,
        )
        assert "listening" in self.simulator.stderr.readline()
        return "sim:board"

    def pins(self):
        self.simulator.terminate()
        self.simulator.wait()
        return json.loads(Path("pins.json").read_text())["items"]

    def serve(self, *options, device="sim", under=()):
        self.server = self.start(
            *(*under, "barepanel", "serve", "--panel", "small", "--port", "0", "--json"),
            *("-d", device, *options),
            stdout=subprocess.PIPE,
        )
        text = self.server.stdout.readline()
        while text[-2:] != "}\n":
            text += self.server.stdout.readline() or pytest.fail(f"no server: {text}")
        self.announced = json.loads(text)
        return self.client()

    def stop(self, how=signal.SIGTERM):
        self.server.send_signal(how)
        return self.server.wait()

    def client(self):
        instrument = Instrument(self.announced["port"])
        self.stack.callback(instrument.visa.close)
        return instrument

    def raw(self):
        made = socket.create_connection(("127.0.0.1", self.announced["port"]), timeout=120)
        return self.stack.enter_context(made)

    @staticmethod
    def cli(*words):
        done = subprocess.run(["barepanel", *words, "--json"], stdout=subprocess.PIPE, check=False)
        return json.loads(done.stdout)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    """With the panel "small": 64x40, and B154EW08's power sequence and limits."""
    real = (ROOT / "panels/B154EW08.yaml").read_text()
    (tmp_path / "own/panels").mkdir(parents=True)
    (tmp_path / "own/patterns/recipes").mkdir(parents=True)
    (tmp_path / "own/panels/small.yaml").write_text(
        "format: 1\nmodel: small\nwidth_mm: 320\nheight_mm: 200\ninterface: lvds\nchannels: 1\n"
        "mapping: jeida-18\nmodeline: 4 64 66 70 76 40 41 43 46\n"
        + real[real.index("power_ms:") : real.index("reliability:")]
    )
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("BAREPANEL_PATH", os.fspath(tmp_path / "own"))
    monkeypatch.setenv("BAREPANEL_DB", os.fspath(tmp_path / "records.db"))
    with ExitStack() as stack:
        made = Bench(stack)
        yield made
        # A leak or an error that a sanitizer finds shows in the exit status.
        if hasattr(made, "server") and made.server.returncode is None:
            assert made.stop() == 0


@pytest.fixture
def scpi(bench):
    return bench.serve()


@pytest.fixture
def recipe(bench):
    def write(name, steps, parameters=""):
        Path(f"own/patterns/recipes/{name}.yaml").write_text(
            f"format: 1\n{parameters and f'parameters: {parameters}'}\nsteps: {steps}\n"
        )

    return write
