/* The whole fixture on a bench: FPGA, FTDI chip, synthesizer, supply and panel, and their time. */
#ifndef SIM_BENCH_BENCH_H
#define SIM_BENCH_BENCH_H

#include "bench/waveforms.h"
#include "fixture/ina226.h"
#include "fixture/load_switch.h"
#include "fixture/si5351.h"
#include "fpga/fpga.h"
#include "ftdi/chip.h"
#include "panel/virtual_panel.h"

/* Periods have 32 bits below the femtosecond, so that a clock does not drift by rounding. */
struct bench_clock {
    bool runs;
    uint64_t next_fs, period_fs;
    uint32_t next_fraction, period_fraction;
};

struct wire_recording {
    bool on, out_of_memory;
    uint16_t *words;
    size_t count, capacity;
};

struct bench {
    struct fpga *fpga;
    struct ft_chip *chip;
    struct virtual_panel *panel; /* NULL if none is plugged in */
    bool is_cabled;              /* and it has the gateware's interface */
    struct si5351 synthesizer;
    struct ina226 monitor;
    struct load_switch vdd, led_supply;

    bool true_time; /* never skip */
    bool clock_wire_cut, backlight_wired_to_vdd, ddc_shorted;

    struct bench_clock system, ft, video;
    double reference_hz;
    uint64_t now_fs, now_us, skipped_us, last_event_us;
    unsigned clocks_into_us;
    unsigned ft_idle_clocks, clocks_to_next_skip, reset_clocks;
    unsigned watched_pins, i2c_pins, sideband_pins;
    bool skipping, source_drives_aux;

    struct wire_recording recording;
    struct waveforms *waveforms; /* NULL unless they are being recorded */
};

/* Takes over all three, of which `panel` may be NULL, and lets the FPGA come out of reset. */
void bench_init(struct bench *bench, struct fpga *fpga, struct ft_chip *chip,
                struct virtual_panel *panel);
void bench_release(struct bench *bench);

/* Every clock runs at its true rate. With `may_skip`, ticks in which no clock runs at all are put
 * in between, for the RTL's timers and the panel alike. */
void bench_run(struct bench *bench, uint64_t duration_us, bool may_skip);

/* Whether the FPGA has had nothing to read or write for so long that no reply can be due. */
bool bench_link_is_idle(struct bench *bench);

/* What the chip does not take in time is dropped. */
void bench_write(struct bench *bench, const uint8_t *data, size_t size);
/* Runs until there are bytes, or none can be due. */
size_t bench_read(struct bench *bench, uint8_t *data, size_t capacity);

/* Runs until the panel has closed the frame that was last sent whole, or the time is up. */
void bench_await_frame(struct bench *bench, uint64_t limit_us);

/* CIE X, Y and Z of a spot on the glass. `limit_us` is as for bench_await_frame. */
bp_status bench_measure(struct bench *bench, const struct bp_sim_spot *spot, uint64_t limit_us,
                        double xyz[3], bp_error *error);

/* What the panel and the FTDI chip have seen, and how it was simulated. */
bp_status bench_report(struct bench *bench, bp_report **report, bp_error *error);

/* Plants a fault given as NAME or NAME=ARGUMENT. */
bp_status bench_plant(struct bench *bench, const char *fault, bp_error *error);

static inline struct moment bench_now(const struct bench *bench)
{
    return (struct moment){((double)bench->now_us + bench->clocks_into_us / 25.0) / 1000,
                           bench->now_fs};
}

/* For the bench's own files. */
void bench_pass_time(struct bench *bench, unsigned elapsed_us);
void bench_show_pins(struct bench *bench);
void bench_follow_i2c(struct bench *bench);
/* True if AUX or HPD moved. */
bool bench_follow_sideband(struct bench *bench);
void bench_record(struct bench *bench, const uint16_t *words, unsigned count);
void bench_set_clock(struct bench *bench, struct bench_clock *clock, double hz);

#endif
