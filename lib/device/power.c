#include "device/power.h"

#include "base/error.h"
#include "fixture/ina226.h"
#include "fixture/si5351.h"
#include "playlist/machine.h"
#include "rows/words.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    TIMER_POLL_US = 10000,
    SEQUENCE_LIMIT_MS = 60000, /* beyond the longest intervals that the registers can hold */
    START_LIMIT_MS = 7000,     /* the same for the off time alone */
    PPM = 1000000,
};

static bool is_off(const struct bp_snapshot *snapshot)
{
    return snapshot->state == BP_STATE_OFF;
}

static bool is_unpowered(const struct bp_snapshot *snapshot)
{
    return is_off(snapshot) && !bp_status_bit(snapshot, BP_STATUS_VDD_GOOD_AT);
}

static bool has_started(const struct bp_snapshot *snapshot)
{
    return !is_off(snapshot) || snapshot->fault != BP_FAULT_NONE;
}

static bool is_lit(const struct bp_snapshot *snapshot)
{
    return snapshot->state == BP_STATE_ON &&
           bp_status_bit(snapshot, BP_STATUS_BACKLIGHT_SETTLED_AT);
}

static bool is_lit_or_off(const struct bp_snapshot *snapshot)
{
    return is_lit(snapshot) || is_off(snapshot);
}

static bp_status await_timer(bp_device *device, bool (*is_over)(const struct bp_snapshot *),
                             uint32_t limit_ms, struct bp_snapshot *snapshot, bp_error *error)
{
    struct bp_watch watch = {is_over, BP_WAIT_TIMER, TIMER_POLL_US, limit_ms};
    return bp_watch_until(device, &watch, snapshot, error);
}

bp_status bp_device_off(bp_device *device, bp_error *error)
{
    struct bp_snapshot now;
    BP_TRY(bp_link_set(&device->link, BP_REG_CONTROL, 0, error));
    BP_TRY(await_timer(device, is_off, SEQUENCE_LIMIT_MS, &now, error));
    bool was_falling = bp_status_bit(&now, BP_STATUS_VDD_GOOD_AT);
    BP_TRY(await_timer(device, is_unpowered, was_falling ? 1000 : 0, &now, error));
    if (!is_unpowered(&now))
        return bp_fail(
            error, BP_ERR_FIXTURE,
            "%s: VDD is still up after power-down, so do not unplug the panel; check the "
            "load switch and its power-good wire",
            device->transport->name);
    /* Power-good ends at 90 %; the rest of the fall takes up to 10 ms. */
    return bp_device_sleep(device, 10, error);
}

static bp_status start_clock(bp_device *device, uint32_t hz, bp_error *error)
{
    BP_TRY(bp_si5351_set(&device->link, hz, error));
    /* A PLL behind the synthesizer may take some milliseconds more to follow it. */
    const struct bp_watch watch = {bp_clock_is_counted, BP_WAIT_CLOCKED, 500, 10000};
    struct bp_snapshot now;
    for (int count = 0; count < 50; count++) {
        BP_TRY(bp_watch_until(device, &watch, &now, error));
        if (bp_status_bit(&now, BP_STATUS_CLOCK_OK_AT) &&
            fabs(now.clock_khz - hz / 1e3) < hz / 1e6 + 3)
            return BP_OK;
        BP_TRY(device->transport->ops->wait(device->transport, 1000, BP_WAIT_CLOCKED, error));
    }
    if (now.clock_khz == 0)
        return bp_fail(
            error, BP_ERR_FIXTURE,
            "%s: no video clock reaches the FPGA, so the panel stays off; check the wire "
            "from the Si5351's CLK0",
            device->transport->name);
    return bp_fail(
        error, BP_ERR_FIXTURE,
        "%s: the video clock counts %.3f MHz where %.3f MHz was set, or its PLL does not "
        "lock, so the panel stays off; the Si5351 needs a 25 MHz crystal",
        device->transport->name, now.clock_khz / 1e3, hz / 1e6);
}

bp_status bp_device_check_free(bp_device *device, bp_error *error)
{
    struct bp_playlist_progress progress;
    BP_TRY(bp_playlist_progress(&device->link, &progress, error));
    if (progress.state == BP_PLAYLIST_RUNNING)
        return bp_fail(error, BP_ERR_BUSY,
                       "%s is running a burn-in; `barepanel run --resume` follows it, and "
                       "`barepanel off` ends it",
                       device->transport->name);
    return BP_OK;
}

bp_status bp_power_load(bp_device *device, const struct bp_plan *plan, bp_error *error)
{
    BP_TRY(bp_device_check_free(device, error));
    struct bp_session *session = &device->session;
    BP_TRY(bp_device_off(device, error));
    *session = (struct bp_session){.dimming_ppm = session->dimming_ppm};
    BP_TRY(bp_notes_save_session(&device->link, session, error));
    BP_TRY(bp_link_set(&device->link, BP_REG_CURSOR, 0, error));
    BP_TRY(bp_link_write(&device->link, BP_OP_WRITE, BP_REG_LINK_TABLE, plan->link_table,
                         plan->link_table_words, error));
    BP_TRY(bp_link_write(&device->link, BP_OP_WRITE, BP_REG_SETUP_FIRST, plan->registers,
                         BP_PLAN_REGISTERS, error));
    /* A fixture may be built without the monitor; its state then shows no supply figures. */
    bp_status status = bp_ina226_arm(&device->link, plan->trip_ma, error);
    if (status != BP_OK && status != BP_ERR_NO_DEVICE)
        return status;
    return start_clock(device, plan->clock_hz, error);
}

bp_status bp_power_prepare(bp_device *device, const bp_setup *setup, const struct bp_plan *plan,
                           bp_error *error)
{
    struct bp_session *session = &device->session;
    const char *model = bp_panel_model(setup->panel);
    uint64_t hash = bp_hash(plan, sizeof *plan, bp_hash(model, strlen(model), 0));
    struct bp_snapshot now;
    BP_TRY(bp_watch_look(device, &now, error));
    if (memcmp(session->plan_hash, &hash, sizeof hash) == 0 && now.state == BP_STATE_ON &&
        now.fault == BP_FAULT_NONE)
        return BP_OK;

    /* Even a plan that is loaded already is loaded again: the synthesizer and the monitor have
     * supplies of their own, and may have forgotten it. */
    BP_TRY(bp_power_load(device, plan, error));

    memcpy(session->plan_hash, &hash, sizeof hash);
    session->mode = setup->mode;
    session->clock_hz = plan->clock_hz;
    session->pwm_period = BP_PLANNED(plan, BP_REG_PWM_PERIOD);
    session->pwm_high_min = BP_PLANNED(plan, BP_REG_PWM_HIGH_MIN);
    snprintf(session->panel, sizeof session->panel, "%s", model);
    return bp_notes_save_session(&device->link, session, error);
}

static uint32_t pwm_high(const struct bp_session *session, uint32_t dimming_ppm)
{
    return (uint32_t)(((uint64_t)session->pwm_period * (PPM - dimming_ppm) + PPM - 1) / PPM);
}

double bp_session_backlight_percent(const struct bp_session *session)
{
    uint32_t high = pwm_high(session, session->dimming_ppm);
    if (high && high < session->pwm_high_min)
        return 100.0 * session->pwm_high_min / session->pwm_period;
    return (PPM - session->dimming_ppm) / (PPM / 100.0);
}

bp_status bp_power_await_lit(bp_device *device, bp_error *error)
{
    struct bp_snapshot now;
    BP_TRY(await_timer(device, is_lit_or_off, SEQUENCE_LIMIT_MS, &now, error));
    BP_TRY(bp_watch_check_fault(device, &now, error));
    if (!is_lit(&now))
        return bp_fail(error, BP_ERR_GATEWARE, "%s: the power sequence stopped in state %u",
                       device->transport->name, now.state);
    return BP_OK;
}

bp_status bp_power_request(bp_device *device, bp_error *error)
{
    BP_TRY(bp_link_set(&device->link, BP_REG_CONTROL,
                       1 << BP_CONTROL_POWER_AT | 1 << BP_CONTROL_CLEAR_FAULT_AT, error));
    struct bp_snapshot now;
    BP_TRY(await_timer(device, has_started, START_LIMIT_MS, &now, error));
    if (has_started(&now))
        return BP_OK;

    /* Left standing, the request would power the panel at some later moment, unwatched. */
    BP_TRY(bp_link_set(&device->link, BP_REG_CONTROL, 0, error));
    return bp_fail(error, BP_ERR_FIXTURE, "%s: the board does not power up: %s",
                   device->transport->name,
                   bp_status_bit(&now, BP_STATUS_OVERCURRENT_AT)
                       ? "its over-current input is active although VDD is off"
                       : "the video clock is not steady");
}

bp_status bp_power_up(bp_device *device, bp_error *error)
{
    const struct bp_session *session = &device->session;
    BP_TRY(bp_link_set(&device->link, BP_REG_PWM_HIGH, pwm_high(session, session->dimming_ppm),
                       error));
    BP_TRY(bp_power_request(device, error));
    return bp_power_await_lit(device, error);
}

bp_status bp_device_backlight(bp_device *device, double percent, bp_error *error)
{
    if (!(percent >= 0 && percent <= 100))
        return bp_fail(error, BP_ERR_INPUT, "the backlight takes 0 to 100 percent, not %g",
                       percent);
    BP_TRY(bp_device_check_free(device, error));
    struct bp_session *session = &device->session;
    uint32_t dimming_ppm = PPM - (uint32_t)lround(percent * (PPM / 100.0));
    uint32_t high = pwm_high(session, dimming_ppm);
    struct bp_snapshot now;
    BP_TRY(bp_watch_look(device, &now, error));
    if (!is_off(&now) && high && high < session->pwm_high_min)
        return bp_fail(error, BP_ERR_LIMIT,
                       "%s: %g %% is below the backlight's %.2g %% minimum; 0 switches it off",
                       session->panel, percent,
                       100.0 * session->pwm_high_min / session->pwm_period);

    session->dimming_ppm = dimming_ppm;
    BP_TRY(bp_notes_save_session(&device->link, session, error));
    BP_TRY(bp_link_set(&device->link, BP_REG_PWM_HIGH, high, error));
    return now.state == BP_STATE_ON ? bp_power_await_level(device, error) : BP_OK;
}

bp_status bp_power_await_level(bp_device *device, bp_error *error)
{
    struct bp_snapshot now;
    /* A new level starts with a PWM period, which takes clock cycles and not just time. */
    const struct bp_watch watch = {is_lit_or_off, BP_WAIT_CLOCKED, 1000, SEQUENCE_LIMIT_MS};
    BP_TRY(bp_watch_until(device, &watch, &now, error));
    return bp_watch_check_fault(device, &now, error);
}
