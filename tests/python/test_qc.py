"""A whole QC run, and its record."""

import datetime
import os
import signal
import sqlite3
import threading

import pytest

import barepanel as bp


@pytest.fixture
def centre(tmp_path):
    """A plan of two readings, since readings take most of a run's time."""
    path = tmp_path / "centre.yaml"
    path.write_text("settle: 1ms\nmeasure: [{patterns: [white, black], points: 7}]")
    return path


@pytest.fixture
def qc(device, setup, db):
    with bp.Meter("sim", device=device) as meter:
        yield lambda **options: bp.run_qc(
            device, setup, **{"serial": "A1", "db": db, "meter": meter, **options}
        )


def failed(record):
    return [item.name for item in record.report.items if item.verdict == "fail"]


def test_a_good_panel_passes_and_is_recorded(qc, device, db, assert_went_off):
    told = []
    record = qc(
        serial="Å 17",
        station="line 2",
        operator="Kim",
        note="lot 9",
        progress=lambda message: told.append((message, threading.current_thread())),
    )
    assert (record.outcome, record.passed, record.simulated) == ("pass", True, True)
    assert (record.kind, record.model, record.plan) == ("qc", "small", "quick")
    assert (record.device, record.meter, len(record.readings)) == ("sim", "sim", 25)
    assert record.mode == "4 64 66 70 76 40 41 43 46 -hsync -vsync"
    assert record.report["contrast"].limit == bp.Limit(300, 400, None)
    assert record.started <= record.ended <= datetime.datetime.now(datetime.timezone.utc)
    assert told[-1] == ("Powering down", threading.current_thread())
    assert_went_off(device)

    assert bp.read_record(db, record.id) == record
    rows = sqlite3.connect(db).execute("SELECT serial, station, operator, note, outcome FROM runs")
    assert list(rows) == [("Å 17", "line 2", "Kim", "lot 9", "pass")]


@pytest.mark.parametrize(
    ("fault", "item"),
    [
        ("low-contrast", "contrast"),
        ("no-edid", "edid"),
        ("short-circuit", "operation"),
    ],
)
def test_a_bad_panel_fails(qc, device, centre, fault, item):
    device.simulator.plant(fault)
    record = qc(plan=centre)
    assert (record.outcome, record.passed, failed(record)) == ("fail", False, [item])
    assert device.state().power == "off"


def test_a_broken_fixture_raises_and_does_not_blame_the_panel(qc, device, db):
    device.simulator.plant("no-clock")
    with pytest.raises(bp.FixtureError) as caught:
        qc()
    assert caught.value.record.outcome == "error"
    assert bp.read_records(db) == [caught.value.record]


def test_a_lost_link_is_not_hidden_by_ctrl_c(panel, setup, db):
    def unplug(message):
        if message == "Powering up":
            with open(f"/proc/self/task/{os.getpid()}/children") as children:
                [simulator] = set(children.read().split()) - before
            os.kill(int(simulator), signal.SIGKILL)
            raise KeyboardInterrupt

    with open(f"/proc/self/task/{os.getpid()}/children") as children:
        before = set(children.read().split())
    with (
        bp.Device("sim", panel=panel) as device,
        pytest.raises(bp.LinkError, match="do not unplug") as caught,
    ):
        bp.run_qc(device, setup, serial="A1", db=db, meter=None, progress=unplug)
    assert isinstance(caught.value.__cause__, KeyboardInterrupt)
    assert [record.outcome for record in bp.read_records(db)] == ["error"]


def test_what_is_refused_powers_and_records_nothing(qc, device, panel, db, tmp_path):
    with bp.Device("sim", panel=panel) as other, bp.Meter("sim", device=other) as strange:
        for options in {"serial": " "}, {"serial": "A\0B"}, {"plan": "quik"}, {"meter": strange}:
            with pytest.raises(bp.InputError):
                qc(**options)
    with pytest.raises(bp.Error, match="absent"):
        qc(db=tmp_path / "absent/records.db")
    assert not db.exists()
    assert device.state().mode is None


def test_the_operator_places_the_probe_and_types(qc, centre):
    requests, answers = [], ["200 0.313 0.329", "0.5"]
    with bp.Meter("typed", ask=lambda _: answers.pop(0)) as meter:
        record = qc(plan=centre, meter=meter, confirm=lambda text: not requests.append(text))
        assert requests == [
            "Put the probe on mark 7: 160.00 mm from the left, 100.00 mm from the top"
        ]
        assert record.report["contrast"].value == 400
        assert (record.outcome, record.passed) == ("incomplete", False)  # by the other readings
        with pytest.raises(bp.AbortedError):
            qc(plan=centre, meter=meter, confirm=lambda _: False)


def at_first_reading(action):
    return lambda message: action() if message.startswith("white") else None


def test_a_callbacks_exception_aborts_the_run_and_comes_out(qc, device, db, assert_went_off):
    with pytest.raises(ZeroDivisionError):
        qc(progress=at_first_reading(lambda: 1 / 0))
    assert_went_off(device)
    [record] = bp.read_records(db)
    assert (record.outcome, len(record.readings)) == ("aborted", 1)


def test_a_callback_cannot_close_the_device_under_the_run(qc, device):
    with pytest.raises(bp.BusyError):
        qc(progress=lambda _: device.close())
    assert device.state().power == "off"


def test_the_stop_event_aborts_one_run_only(qc, device, setup, assert_went_off):
    stop = threading.Event()
    with bp.Meter("sim", device=device) as meter:
        with pytest.raises(bp.AbortedError) as caught:
            qc(meter=meter, progress=at_first_reading(stop.set), stop=stop)
        assert caught.value.record.outcome == "aborted"
        assert_went_off(device)
        assert meter.measure(setup.probes()["7"]).luminance < 1


def test_ctrl_c_while_c_is_at_work(qc, device, db, tmp_path, assert_went_off):
    # The stage sends the signal, so it comes while the panel is lit and no callback is running.
    plan = tmp_path / "stage.yaml"
    plan.write_text(
        f"stage: {{move: [sh, -c, 'kill -INT {os.getpid()}; exec sleep 600']}}\n"
        "measure: [{patterns: white, points: 7}]"
    )
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            qc(plan=plan)
    finally:
        signal.signal(signal.SIGINT, before)
    assert_went_off(device)
    assert [record.outcome for record in bp.read_records(db)] == ["aborted"]


def test_records_are_filtered(qc, device, db):
    first = qc(serial="A1", meter=None, operator="Kim")
    device.simulator.plant("high-current")
    second = qc(serial="A2", meter=None, station="line 2")
    assert (failed(first), failed(second)) == ([], ["supply_current"])
    assert bp.read_records(db) == bp.read_records(db, kind="qc", model="SMALL") == [first, second]
    assert bp.read_records(db, serial="A1") == bp.read_records(db, operator="Kim") == [first]
    assert bp.read_records(db, outcome="fail") == bp.read_records(db, station="line 2") == [second]
    assert bp.read_records(db, simulated=False) == bp.read_records(db, until="2001-01-01") == []
    assert bp.read_records(db, simulated=True, since="2001-01-01") == [first, second]
    for call in (
        lambda: bp.read_record(db, 3),
        lambda: bp.read_record(db, 2**64 + 1),
        lambda: bp.read_records(db, outcome="passed"),
        lambda: bp.read_records(db.with_name("absent.db")),
    ):
        with pytest.raises(bp.InputError):
            call()
