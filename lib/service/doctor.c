#include <barepanel/doctor.h>

#include "base/error.h"
#include "device/power.h"
#include "edp/edp.h"
#include "fixture/ina226.h"
#include "fixture/si5351.h"

#include <barepanel/edid.h>
#include <stdlib.h>
#include <string.h>

enum check {
    USB,
    PERMISSIONS,
    GATEWARE,
    LINK,
    CLOCK,
    SUPPLY,
    MONITOR,
    EDID,
    CHECK_COUNT
};

enum {
    LINK_ROUNDS = 4,
    COUNT_LIMIT_MS = 10000,
    LOCK_LIMIT_MS = 30,
    IDLE_TRIP_MA = 2000, /* until the next panel's own limit is set */
};

struct bp_checkup {
    bp_finding findings[CHECK_COUNT];
    bp_error texts[CHECK_COUNT];
};

/* Each check leaves what it found in `said`, whether it passes or fails. */
#define pass(said, ...) bp_fail(said, BP_OK, __VA_ARGS__)

struct patient {
    bp_device *device;
    struct bp_snapshot at_first;
    bool is_powered; /* then nothing may be set, only read */
};

static bool is_on_usb(const struct patient *patient)
{
    return strncmp(patient->device->gateware.device, "ftdi", 4) == 0;
}

static bp_status check_usb(struct patient *patient, bp_error *said)
{
    return pass(said, "%s %s", patient->device->gateware.device,
                is_on_usb(patient) ? "is attached, and in 245 FIFO mode" : "needs no USB");
}

static bp_status check_permissions(struct patient *patient, bp_error *said)
{
    return pass(said, "this user may open %s", patient->device->gateware.device);
}

static bp_status check_gateware(struct patient *patient, bp_error *said)
{
    const bp_gateware *gateware = &patient->device->gateware;
    BP_TRY(bp_watch_look(patient->device, &patient->at_first, said));
    /* A burn-in may power the panel at any moment. */
    patient->is_powered = patient->at_first.state != BP_STATE_OFF ||
                          bp_device_check_free(patient->device, NULL) != BP_OK;
    return pass(said, "%s, protocol %u.%u, for clocks of %u to %u kHz", gateware->variant,
                gateware->protocol_major, gateware->protocol_minor, gateware->clock_min_khz,
                gateware->clock_max_khz);
}

/* The notes are the only memory that reads back. Each is written with what it holds already, so
 * that nothing is lost if this is cut short. */
static bp_status check_link(struct patient *patient, bp_error *said)
{
    struct bp_link *link = &patient->device->link;
    uint64_t retries = link->retries;
    uint32_t notes[BP_NOTES_WORDS];
    for (int round = 0; round < LINK_ROUNDS; round++) {
        BP_TRY(bp_link_read(link, BP_REG_NOTES, notes, BP_NOTES_WORDS, said));
        BP_TRY(bp_link_write(link, BP_OP_WRITE, BP_REG_NOTES, notes, BP_NOTES_WORDS, said));
    }
    if (link->retries != retries)
        return bp_fail(said, BP_ERR_FIXTURE,
                       "%u retries in %zu bytes each way; shorten the wires between the FTDI chip "
                       "and the FPGA, and give them more grounds",
                       (unsigned)(link->retries - retries), LINK_ROUNDS * sizeof notes);
    return pass(said, "%zu bytes each way without a retry", LINK_ROUNDS * sizeof notes);
}

static bool clock_is_right(const struct bp_snapshot *snapshot)
{
    return bp_clock_is_counted(snapshot) && bp_status_bit(snapshot, BP_STATUS_CLOCK_OK_AT);
}

static bp_status try_clock(bp_device *device, uint32_t hz, bp_error *said)
{
    struct bp_plan plan;
    bp_plan_clock(&plan, hz);
    BP_TRY(bp_link_write(&device->link, BP_OP_WRITE, BP_REG_CLOCK_LOW_KHZ,
                         &BP_PLANNED(&plan, BP_REG_CLOCK_LOW_KHZ), 2, said));
    BP_TRY(bp_si5351_set(&device->link, hz, said));
    const struct bp_watch counted = {bp_clock_is_counted, BP_WAIT_CLOCKED, 1000, COUNT_LIMIT_MS};
    const struct bp_watch locked = {clock_is_right, BP_WAIT_CLOCKED, 1000, LOCK_LIMIT_MS};
    struct bp_snapshot now;
    BP_TRY(bp_watch_until(device, &counted, &now, said));
    return bp_watch_until(device, &locked, &now, said);
}

/* The last panel's clock if there was one, so that the board's notes stay true. */
static bp_status check_clock(struct patient *patient, bp_error *said)
{
    bp_device *device = patient->device;
    uint32_t middle_mhz = (device->abilities.band_low_khz + device->abilities.band_high_khz) / 2000;
    if (bp_device_is_edp(device))
        middle_mhz = BP_EDP_HBR_KHZ / 1000;
    uint32_t hz = device->session.clock_hz ? device->session.clock_hz : middle_mhz * 1000000;
    if (patient->is_powered && bp_device_is_edp(device)) /* training may have changed the rate */
        hz = 1000 * (patient->at_first.edp_status >> BP_EDP_HIGH_RATE_AT & 1 ? BP_EDP_HBR_KHZ
                                                                             : BP_EDP_RBR_KHZ);
    if (!patient->is_powered)
        BP_TRY(try_clock(device, hz, said));
    struct bp_snapshot now;
    BP_TRY(bp_watch_look(device, &now, said));
    bp_status status = clock_is_right(&now) ? BP_OK : BP_ERR_FIXTURE;
    return bp_fail(said, status, "set to %u kHz, and counted as %u kHz%s", hz / 1000, now.clock_khz,
                   status == BP_OK ? ""
                   : now.clock_khz ? ", but not accepted; the Si5351 needs a 25 MHz crystal, and "
                                     "the FPGA's PLL a clean clock to lock to"
                                   : "; check the wire from the Si5351's CLK0");
}

static bp_status check_supply(struct patient *patient, bp_error *said)
{
    BP_TRY(bp_watch_check_fault(patient->device, &patient->at_first, said));
    if (!patient->is_powered && bp_status_bit(&patient->at_first, BP_STATUS_VDD_GOOD_AT))
        return bp_fail(said, BP_ERR_FIXTURE,
                       "vdd_good is high although VDD is switched off, so the board will not power "
                       "up; check the load switch, its discharge and its power-good wire");
    return pass(said, "%s, and no fault is latched",
                patient->at_first.state != BP_STATE_OFF
                    ? "VDD is on"
                    : "VDD is off (the load switch was not tried)");
}

static bp_status alert_is_seen(bp_device *device, bool *seen, bp_error *said)
{
    struct bp_snapshot now;
    BP_TRY(bp_device_sleep(device, 2 * BP_INA226_CYCLE_MS, said));
    BP_TRY(bp_watch_look(device, &now, said));
    *seen = bp_status_bit(&now, BP_STATUS_OVERCURRENT_AT);
    return BP_OK;
}

/* Nothing else would show a missing alert wire before a short does. */
static bp_status try_alert(bp_device *device, bp_error *said)
{
    bool when_forced = false, when_armed = false;
    BP_TRY(bp_ina226_force_alert(&device->link, said));
    BP_TRY(alert_is_seen(device, &when_forced, said));
    BP_TRY(bp_ina226_arm(&device->link, IDLE_TRIP_MA, said));
    BP_TRY(alert_is_seen(device, &when_armed, said));
    if (when_armed)
        return bp_fail(said, BP_ERR_FIXTURE,
                       "overcurrent_n is low although VDD is off, so the board will not power up; "
                       "check its pull-up and the shunt's sense wires");
    if (!when_forced)
        return bp_fail(said, BP_ERR_FIXTURE,
                       "the INA226's alert does not reach the FPGA, so the board cannot cut an "
                       "over-current; wire ALERT to overcurrent_n");
    return BP_OK;
}

static bp_status check_monitor(struct patient *patient, bp_error *said)
{
    double volts = 0, milliamps = 0;
    bp_error cause;
    bp_status status = bp_ina226_read(&patient->device->link, &volts, &milliamps, &cause);
    if (status != BP_OK)
        return bp_fail(said, status, "%s%s", cause.message,
                       status != BP_ERR_NO_DEVICE
                           ? ""
                           : ", so the board cannot cut an over-current; check the INA226's "
                             "supply, SDA and SCL, and that A0 and A1 are grounded");
    if (!patient->is_powered)
        BP_TRY(try_alert(patient->device, said));
    return pass(said, "the INA226 reads %.0f mV and %.0f mA; its alert %s", volts * 1000, milliamps,
                patient->is_powered ? "is not tried under a powered panel" : "reaches the FPGA");
}

static bp_status check_edid(struct patient *patient, bp_error *said)
{
    bp_edid *edid = NULL;
    BP_TRY(bp_edid_read(patient->device, &edid, said));
    const bp_edid_summary *about = bp_edid_summarize(edid);
    bp_status status = about->header_ok && about->checksum_ok ? BP_OK : BP_ERR_PANEL;
    if (status == BP_OK)
        bp_error_set(said, status, "product %s %04X, \"%s\"", about->manufacturer,
                     about->product_code, *about->name ? about->name : about->text);
    else
        bp_error_set(said, status,
                     "the EDID is corrupt: %s. If `barepanel edid -o` saves other bytes each time, "
                     "check the DDC wires and pull-ups; else the panel's EEPROM is at fault",
                     bp_edid_warning(edid, 0));
    bp_edid_free(edid);
    return status;
}

static const struct {
    const char *name;
    bp_status (*run)(struct patient *patient, bp_error *said);
} checks[CHECK_COUNT] = {
    [USB] = {"usb", check_usb},
    [PERMISSIONS] = {"permissions", check_permissions},
    [GATEWARE] = {"gateware", check_gateware},
    [LINK] = {"link", check_link},
    [CLOCK] = {"clock", check_clock},
    [SUPPLY] = {"supply", check_supply},
    [MONITOR] = {"monitor", check_monitor},
    [EDID] = {"edid", check_edid},
};

static bp_checkup *start_checkup(void)
{
    bp_checkup *checkup = calloc(1, sizeof *checkup);
    for (size_t i = 0; checkup && i < CHECK_COUNT; i++)
        checkup->findings[i] = (bp_finding){checks[i].name, BP_INCOMPLETE, BP_OK, "not checked"};
    return checkup;
}

static void record(bp_checkup *checkup, enum check check, bp_status status, const char *text)
{
    bp_error_set(&checkup->texts[check], status, "%s", text);
    checkup->findings[check] = (bp_finding){checks[check].name, status == BP_OK ? BP_PASS : BP_FAIL,
                                            status, checkup->texts[check].message};
}

bp_status bp_checkup_run(bp_device *device, bp_checkup **checkup, bp_error *error)
{
    bp_checkup *made = start_checkup();
    if (!made)
        return bp_fail_memory(error);
    struct patient patient = {.device = device};
    bp_status status = BP_OK;
    for (enum check check = 0; check < CHECK_COUNT && status != BP_ERR_LINK; check++) {
        bp_error said = {0};
        status = checks[check].run(&patient, &said);
        record(made, check, status, said.message);
    }
    *checkup = made;
    return BP_OK;
}

static enum check culprit_for(bp_status status)
{
    switch (status) {
    case BP_ERR_NO_DEVICE:
    case BP_ERR_FIXTURE:
    case BP_ERR_BUSY:
        return USB;
    case BP_ERR_PERMISSION:
        return PERMISSIONS;
    case BP_ERR_GATEWARE:
        return GATEWARE;
    case BP_ERR_LINK:
        return LINK;
    default:
        return CHECK_COUNT;
    }
}

bp_status bp_checkup_explain(const bp_error *cause, bp_checkup **checkup, bp_error *error)
{
    const bp_error given = *cause; /* it may be `error` itself */
    enum check culprit = culprit_for(given.status);
    if (culprit == CHECK_COUNT)
        return bp_fail(error, given.status, "%s", given.message);
    bp_checkup *made = start_checkup();
    if (!made)
        return bp_fail_memory(error);
    if (culprit > USB)
        record(made, USB, BP_OK, "a chip is attached");
    if (culprit > PERMISSIONS)
        record(made, PERMISSIONS, BP_OK, "this user may open it");
    if (culprit == LINK)
        made->findings[GATEWARE].text =
            "no answer; if the FPGA has not been loaded, run `barepanel flash lvds-low`";
    record(made, culprit, given.status, given.message);
    *checkup = made;
    return BP_OK;
}

void bp_checkup_free(bp_checkup *checkup)
{
    free(checkup);
}

const bp_finding *bp_checkup_finding(const bp_checkup *checkup, size_t index)
{
    return index < CHECK_COUNT ? &checkup->findings[index] : NULL;
}
