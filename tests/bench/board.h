/* The library and the simulator in one process, so that a benchmark can watch the pins. */
#ifndef TESTS_BENCH_BOARD_H
#define TESTS_BENCH_BOARD_H

#include "figures.h"

#include "bench/bench.h"
#include "link/framing.h"
#include "transport/transport.h"

struct board {
    struct bp_transport transport;
    struct bench bench;
    bp_panel *panel;
    bp_setup *setup;
    bp_device *device;

    /* Called whenever the bench has run, which is for 20 us at most unless time is being skipped.
     */
    void (*watch)(struct board *board);
    void *context;

    struct bp_frame_decoder decoder;
    uint64_t frame_bytes;
    uint64_t written_bytes; /* of all packets that write, as they cross the FT245 pins */
    uint64_t payload_bytes; /* of what went into the pattern memories */
    uint64_t round_trips, round_trips_at_switch; /* of USB; before the last pattern was named */
};

/* The panel is off, and set up for its default mode. */
struct board *board_open(const char *panel);
void board_close(struct board *board);

void board_run(struct board *board, uint64_t duration_us);
void board_show(struct board *board, const char *pattern);
double board_frame_us(const struct board *board);
bool board_shows(const struct board *board, const bp_image *image);

#endif
