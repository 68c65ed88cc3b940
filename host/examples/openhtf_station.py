#!/usr/bin/env python3
"""An OpenHTF test of one bare panel, with every limit taken from the panel's profile.

    openhtf_station.py --panel B154EW08 --device sim --meter sim --serial A1234 -o A1234.json

It exits with 0 only if the panel passed, is powered down, and its record is written.
"""

from __future__ import annotations

import argparse
import statistics
import sys
from collections.abc import Sequence
from typing import Any

import openhtf as htf
from openhtf.core import test_descriptor
from openhtf.output.callbacks import json_factory
from openhtf.plugs import user_input
from openhtf.util import configuration

import barepanel

CONF = configuration.CONF
CONF.declare("panel", description="A model name, or a profile's path.")
CONF.declare("device", description="ftdi, ftdi:SERIAL, sim or sim:SOCKET.")
CONF.declare("meter", description="spotread, ca410:PORT, bm7a:PORT or sim.")
CONF.declare("faults", default_value=[], description="Faults to plant in the simulator.")

SETTLE_MS = 300
OPTICAL_ITEMS = ("luminance", "uniformity_5", "contrast", "white_x", "white_y")


class Bench(htf.plugs.BasePlug):  # type: ignore[misc]
    """The board, the panel on it, and the meter."""

    def __init__(self) -> None:
        self.panel = barepanel.Panel(CONF.panel)
        self.setup = barepanel.Setup(self.panel)
        self.device = barepanel.Device(CONF.device, panel=self.panel, faults=CONF.faults)
        try:
            self.meter = barepanel.Meter(CONF.meter, device=self.device)
        except BaseException:
            self._release_device()  # OpenHTF tears down only the plugs that it could make
            raise

    def show(self, pattern: str) -> None:
        self.device.show(self.setup, pattern)
        self.device.sleep(duration_ms=SETTLE_MS)

    def tearDown(self) -> None:
        with self.meter:
            self._release_device()

    def _release_device(self) -> None:
        with self.device:
            self.device.off()


def limited(name: str, limit: barepanel.Limit) -> Any:
    """A measurement within the datasheet's bounds. Where it states none, any value passes."""
    measurement = htf.Measurement(name)
    if limit.min is None and limit.max is None:
        return measurement
    return measurement.in_range(limit.min, limit.max)


def identity(edid: barepanel.Edid) -> str:
    return f"{edid.manufacturer} {edid.product_code:04X}"


def start(test: Any, bench: Bench) -> None:
    """Notes the instruments, and starts from a panel that is off."""
    test.test_record.metadata.update(
        simulated=bench.device.simulated or bench.meter.simulated,
        device=bench.device.gateware.device,
        meter=bench.meter.name,
    )
    bench.device.off()
    bench.device.set_backlight(100)


def edid(test: Any, bench: Bench) -> Any:
    """Reads the EDID."""
    seen = bench.device.read_edid()
    test.attach("edid.bin", seen.data)
    test.measurements.edid_model = identity(seen)
    test.measurements.edid_checksum_ok = seen.checksum_ok
    # Another model may not stand this one's timing.
    known = bench.panel.edid
    is_right = known is None or identity(seen) == identity(known)
    return htf.PhaseResult.CONTINUE if is_right else htf.PhaseResult.STOP


def supply(test: Any, bench: Bench) -> None:
    """Measures the supply current on black."""
    bench.show("black")
    samples_ma = []
    for _ in range(8):  # the current follows the frame, so the samples are spread over one
        supply_ma = bench.device.state().supply_ma
        if supply_ma is None:
            raise barepanel.FixtureError("the fixture's current monitor does not answer")
        samples_ma.append(supply_ma)
        bench.device.sleep(duration_ms=2)
    test.measurements.supply_current = statistics.mean(samples_ma)


def optics(test: Any, bench: Bench, operator: Any) -> None:
    """Measures white at five points, and black at the centre."""
    if bench.meter.needs_zero:
        operator.prompt("Cover the probe, so that the meter can be zeroed.")
        bench.meter.zero()
    probes = bench.setup.probes("5")
    white = barepanel.Pattern("white").render(bench.setup)
    readings = []
    # The centre comes last, so that the probe stays there for black.
    for pattern, point in [*(("white", p) for p in ("4", "5", "10", "9", "7")), ("black", "7")]:
        if pattern == "white" and not bench.meter.simulated:
            bench.device.show(bench.setup, white.marked(probes[point]))
            operator.prompt(f"Put the probe on mark {point}.")
        bench.show(pattern)
        light = bench.meter.measure(probes[point], colour=(pattern, point) == ("white", "7"))
        if light.warning:
            test.logger.warning("The meter warns: %s", light.warning)
        readings.append(barepanel.Reading(pattern, point, light.luminance, light.x, light.y))

    report = barepanel.judge_readings(readings, bench.panel)
    for name in OPTICAL_ITEMS:
        if report[name].value is not None:  # one that is left unset fails the test
            test.measurements[name] = report[name].value


def power_down(test: Any, bench: Bench) -> None:
    """Powers down. OpenHTF only logs what goes wrong in tearDown; here it counts."""
    test.measurements.fault = bench.device.state().fault
    bench.device.off()


def make_test(panel: barepanel.Panel) -> Any:
    def phase(function: Any, *measurements: Any) -> Any:
        return htf.measures(*measurements)(htf.plug(bench=Bench)(function))

    phases = []
    if panel.edid:
        checksum = htf.Measurement("edid_checksum_ok")
        if panel.edid.checksum_ok:  # some datasheets print a wrong one
            checksum = checksum.equals(True)
        model = htf.Measurement("edid_model").equals(identity(panel.edid))
        phases.append(phase(edid, model, checksum))
    current = limited("supply_current", panel.limit("electrical", "idd_ma"))
    phases.append(phase(supply, current.with_units("mA")))
    optical = phase(optics, *(limited(n, panel.limit("optical", n)) for n in OPTICAL_ITEMS))
    # It waits for a person, who may need more than the usual three minutes.
    phases.append(
        htf.PhaseOptions(timeout_s=3600)(htf.plug(operator=user_input.UserInput)(optical))
    )
    group = htf.PhaseGroup(
        setup=[phase(start)],
        main=phases,
        teardown=[phase(power_down, htf.Measurement("fault").equals("none"))],
    )
    # Until the instruments have said so themselves, their names tell.
    simulated = CONF.device.startswith("sim") or CONF.meter == "sim"
    test = htf.Test(group, test_name="barepanel", model=panel.model, simulated=simulated)
    # Any other exception is the fixture's: an error, which says nothing about the panel.
    test.configure(failure_exceptions=[barepanel.PanelError])
    return test


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        parents=[test_descriptor.create_arg_parser()],  # OpenHTF's own, such as -v
    )
    parser.add_argument("--panel", required=True, help="a model name, or a profile's path")
    parser.add_argument("--device", default="ftdi", help="ftdi, ftdi:SERIAL, sim or sim:SOCKET")
    parser.add_argument("--meter", required=True, help="spotread, ca410:PORT, bm7a:PORT or sim")
    parser.add_argument("--serial", required=True, help="the number on the panel's label")
    parser.add_argument("--fault", action="append", default=[], help="plant it in the simulator")
    parser.add_argument("-o", "--output", required=True, help="the JSON record to write")
    args = parser.parse_args(argv)
    CONF.load(panel=args.panel, device=args.device, meter=args.meter, faults=args.fault)
    try:
        test = make_test(barepanel.Panel(args.panel))
    except barepanel.Error as error:
        parser.error(str(error))

    # OpenHTF only logs a callback's failure, and a pass that is not on record is no pass.
    written = []

    def write(record: Any) -> None:
        with open(args.output, "wb") as file:
            json_factory.OutputToJSON(file, indent=2)(record)
        written.append(record)

    test.add_output_callbacks(write)
    passed = test.execute(test_start=lambda: args.serial)
    if not written:
        print(f"The record could not be written to {args.output}.", file=sys.stderr)
    return 0 if passed and written else 1


if __name__ == "__main__":
    sys.exit(main())
