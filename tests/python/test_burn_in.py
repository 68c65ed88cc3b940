"""Burn-in runs, and their records."""

import os
import signal
import threading

import pytest

import barepanel as bp


@pytest.fixture
def on_off(setup, db):
    """Three cycles of 10 s on and 10 s off."""
    return lambda device, **options: bp.run_burn_in(
        device,
        setup,
        "on-off",
        **{"serial": "B1", "db": db, "parameters": {"cycles": 3}, **options},
    )


@pytest.fixture
def lit_then(device, setup, db, tmp_path):
    """Runs a recipe that lights the panel and then has the given step."""

    def run(step, **options):
        path = tmp_path / "recipe.yaml"
        path.write_text(f"format: 1\nsteps: [{{pattern: white}}, {{dwell: 1s}}, {step}]")
        return bp.run_burn_in(device, setup, path, serial="B1", db=db, **options)

    return run


def outcomes(db):
    return [record.outcome for record in bp.read_records(db)]


def test_a_run_passes_and_is_recorded(on_off, device, db, assert_went_off):
    told = []
    record = on_off(device, progress=told.append, log_every_ms=7000)
    assert (record.outcome, record.kind, record.plan) == ("pass", "burn-in", "on-off")
    assert record.simulated
    assert record.reached == told[-1].reached == bp.Checkpoint(60_000, 60_000, 3, 3)
    assert (told[0].event.kind, told[1].event, told[-1].state) == ("start", None, "pass")
    assert_went_off(device)

    assert bp.read_records(db, kind="burn-in") == [record]
    assert [event.kind for event in bp.read_events(db, record.id)] == ["start", "end"]
    samples = bp.read_samples(db, record.id)
    assert len(samples) in (8, 9, 10)
    assert 3.0 <= max(sample.supply_v for sample in samples) <= 3.6
    assert samples[0].luminance is None


def test_a_short_circuit_is_a_fail_and_a_dead_clock_an_error(on_off, panel):
    with bp.Device("sim", panel=panel, faults=["short-circuit"]) as device:
        assert on_off(device).outcome == "fail"
    with (
        bp.Device("sim", panel=panel, faults=["no-clock"]) as device,
        pytest.raises(bp.FixtureError) as caught,
    ):
        on_off(device)
    assert caught.value.record.outcome == "error"


def test_a_step_measures(lit_then, device, db):
    with pytest.raises(bp.InputError, match="meter") as caught:
        lit_then("{measure: centre}")
    assert caught.value.record is None
    with bp.Meter("sim", device=device) as meter:
        record = lit_then("{measure: centre}", meter=meter)
    [light] = [s.luminance for s in bp.read_samples(db, record.id) if s.luminance is not None]
    assert light == pytest.approx(200, rel=0.15)


def test_giving_up_a_typed_reading_aborts(lit_then, device, db, assert_went_off):
    with bp.Meter("typed", ask=lambda _: None) as meter, pytest.raises(bp.AbortedError):
        lit_then("{measure: centre}", meter=meter)
    assert outcomes(db) == ["aborted"]
    assert_went_off(device)


def test_the_operators_word(lit_then, device, db, assert_went_off):
    lit_then("{wait: Is it even}", confirm=lambda text: text == "Is it even")
    lit_then("{wait: Is it even}", confirm=lambda _: False)
    with pytest.raises(TypeError, match="True or False"):
        lit_then("{wait: Is it even}", confirm=lambda _: None)
    assert outcomes(db) == ["pass", "fail", "aborted"]
    assert_went_off(device)


def test_a_real_board_does_not_skip_the_operator_unasked(lit_then, monkeypatch):
    monkeypatch.setattr(bp.Device, "simulated", False)
    with pytest.raises(bp.InputError, match="unattended"):
        lit_then("{wait: Set the chamber}")
    assert lit_then("{wait: Set the chamber}", unattended=True).passed


def test_a_detached_run_survives_other_scripts_and_resumes(on_off, board, setup, db):
    with bp.Device(board) as device:
        device.show(setup, "white")
        first = on_off(device, detach=True, note="lot 9")
    assert (first.outcome, first.ended, first.passed) == ("running", None, False)
    with pytest.raises(bp.BusyError), bp.Device(board) as device:
        device.show(setup, "white")
    with bp.Device(board) as device:
        with pytest.raises(bp.BusyError):
            bp.run_qc(device, setup, serial="A1", db=db, meter=None)
        assert device.state().playlist == "running"
        last = on_off(device, resume=True, parameters=None)
    assert (last.id, last.outcome, last.note) == (first.id, "pass", "lot 9")
    assert last.reached.cycles_completed == 3
    assert "gap" not in [event.kind for event in bp.read_events(db, last.id)]


def test_an_exception_while_detaching_does_not_leave_the_board_running(
    on_off, device, db, assert_went_off
):
    def progress(now):
        if now.event and now.event.kind == "detach":
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        on_off(device, detach=True, progress=progress)
    assert outcomes(db) == ["aborted"]
    assert_went_off(device)


def test_the_stop_event(on_off, device, assert_went_off):
    stop = threading.Event()
    with pytest.raises(bp.AbortedError) as caught:
        on_off(device, stop=stop, progress=lambda now: now.reached.elapsed_ms and stop.set())
    assert (caught.value.record.outcome, caught.value.record.reached.cycles_completed) == (
        "aborted",
        0,
    )
    assert_went_off(device)


def test_ctrl_c_twice_while_c_is_at_work(lit_then, device, db, assert_went_off):
    # The step's program sends one at its start, and one more when it is told to end.
    ctrl_c = f"kill -INT {os.getpid()}"
    script = f'trap "{ctrl_c}; exit" TERM; sleep 600 & {ctrl_c}; wait'
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            lit_then(f"{{command: [sh, -c, '{script}']}}")
    finally:
        signal.signal(signal.SIGINT, before)
    assert outcomes(db) == ["aborted"]
    assert_went_off(device)
