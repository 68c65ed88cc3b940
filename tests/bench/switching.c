/* Every shipped pattern on a lit 1920x1080 panel: the bytes that it takes, and the time until the
 * virtual panel receives the first line of a frame that is that pattern. */
#include "board.h"

#include "device/device.h"

struct stopwatch {
    uint64_t frames, frame_began_us;
    const bp_image *wanted; /* NULL once it has come */
    uint64_t wanted_began_us;
};

/* The virtual panel closes a frame when the next one's first line begins. */
static void watch_frames(struct board *board)
{
    struct stopwatch *watch = board->context;
    if (board->bench.panel->glass.frames == watch->frames)
        return;
    if (watch->wanted && board_shows(board, watch->wanted)) {
        watch->wanted = NULL;
        watch->wanted_began_us = watch->frame_began_us;
    }
    watch->frames = board->bench.panel->glass.frames;
    watch->frame_began_us = board->bench.now_us;
}

/* Gives the command so far into a frame, as a fraction of it. */
static double time_switch_ms(struct board *board, const char *pattern, double phase)
{
    struct stopwatch *watch = board->context;
    double frame_us = board_frame_us(board);
    double since_us = (double)(board->bench.now_us - watch->frame_began_us);
    board_run(board,
              (uint64_t)fmod(phase * frame_us - fmod(since_us, frame_us) + frame_us, frame_us));

    bp_image *image = render(pattern, board->panel);
    uint64_t commanded_us = board->bench.now_us;
    board->round_trips = 0;
    bool is_on_glass = board_shows(board, image);
    watch->wanted = image;
    board_show(board, pattern);
    for (int ms = 0; watch->wanted && ms < 100; ms++)
        board_run(board, 1000);
    need(!watch->wanted && !is_on_glass, "%s: the virtual panel saw no change to it", pattern);
    bp_image_free(image);
    return (double)(watch->wanted_began_us - commanded_us) / 1e3;
}

/* One dot that no pattern has, so that whatever comes next is a change. */
static void show_dot(struct board *board)
{
    bp_error error;
    bp_image *dot = render("black", board->panel);
    bp_image_edit_row(dot, 1)[3] = 0xFF;
    need_ok(bp_device_show(board->device, board->setup, dot, NULL, &error));
    board_run(board, 1000);
    bp_image_free(dot);
}

struct results {
    struct series sizes, fresh, resident;
};

static void switch_to_new(struct board *board, const char *name, double phase,
                          struct results *results)
{
    bp_image *image = render(name, board->panel);
    if (board_shows(board, image))
        show_dot(board);
    bp_image_free(image);
    /* Some patterns are the same picture, which would else count as no upload at all. */
    for (size_t i = 0; i < board->device->directory.count; i++)
        board->device->directory.entries[i].hash[0] = 0;

    uint64_t written = board->written_bytes, payload = board->payload_bytes;
    series_add(&results->fresh, name, time_switch_ms(board, name, phase),
               board_frame_us(board) / 1e3);
    need(board->payload_bytes > payload, "%s was resident", name);
    series_add(&results->sizes, name, (double)(board->written_bytes - written),
               1920.0 * 1080 * 18 / 8);
}

static void switch_between_resident(struct board *board, int switches, struct results *results)
{
    board_show(board, "colour-bars");
    board_show(board, "crosshatch");
    uint64_t payload = board->payload_bytes;
    for (int i = 0; i < switches; i++) {
        char name[64];
        /* Not 0, which within the stopwatch's 20 us could as well be the end of the frame before.
         */
        double phase = 0.01 + (double)i / switches;
        snprintf(name, sizeof name, "%.0f %% into a frame", 100 * phase);
        series_add(&results->resident, name,
                   time_switch_ms(board, i % 2 ? "crosshatch" : "colour-bars", phase),
                   board_frame_us(board) / 1e3);
    }
    need(board->payload_bytes == payload, "a resident pattern was sent again");
}

static struct board *light(const char *panel, struct stopwatch *watch)
{
    struct board *board = board_open(panel);
    *watch = (struct stopwatch){0};
    board->watch = watch_frames;
    board->context = watch;
    show_dot(board);
    return board;
}

void bench_switching(void)
{
    static struct results lvds, edp;
    bp_error error;
    bp_names *names = NULL;
    struct stopwatch watch;
    need_ok(bp_pattern_list(&names, &error));
    size_t count = bp_names_count(names);

    struct board *board = light(FULL_HD_LVDS_PROFILE, &watch);
    for (size_t i = 0; i < count; i++)
        switch_to_new(board, bp_names_get(names, i), ((double)i + 0.5) / (double)count, &lvds);
    uint64_t trips_if_new = board->round_trips_at_switch;
    switch_between_resident(board, 8, &lvds);
    print_series(&lvds.sizes, "Upload", "B", 1 / 100.0, 1 / 1000.0);
    print_series(&lvds.resident, "Resident switch, LVDS", "ms", 1, 0);
    print_figure((struct figure){time_switch_ms(board, "colour-bars", 0.998),
                                 board_frame_us(board) / 1e3, .unit = "ms"},
                 "Resident switch, LVDS, too late for a frame");
    print_series(&lvds.fresh, "New pattern, LVDS", "ms", 2, 0);
    print_figure((struct figure){(double)board->round_trips_at_switch + 1, 1, .unit = ""},
                 "USB round trips to a resident switch");
    print_figure((struct figure){(double)trips_if_new + 1, 1, .unit = ""},
                 "USB round trips to a new pattern");
    board_close(board);

    /* The worst case for an upload is the largest, just too late for a frame. */
    board = light(FULL_HD_PANEL, &watch);
    switch_to_new(board, lvds.sizes.samples[count - 1].name, 0.995, &edp);
    switch_between_resident(board, 3, &edp);
    print_series(&edp.resident, "Resident switch, eDP", "ms", 1, 0);
    edp.fresh.samples[0].figure.unit = "ms";
    edp.fresh.samples[0].figure.at_most = 2;
    print_figure(edp.fresh.samples[0].figure, "New pattern, eDP (%s, just before a frame)",
                 edp.fresh.samples[0].name);
    board_close(board);
    bp_names_free(names);
}
