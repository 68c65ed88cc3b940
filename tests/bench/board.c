#include "board.h"

#include "device/device.h"

enum {
    SLICE_US = 20,
    SKIPPING_SLICE_US = 100
};

static void tell_watcher(struct board *board)
{
    if (board->watch)
        board->watch(board);
}

static void run_in_slices(struct board *board, uint64_t duration_us, bool may_skip)
{
    uint64_t slice_us = may_skip ? SKIPPING_SLICE_US : SLICE_US;
    for (uint64_t end_us = board->bench.now_us + duration_us; board->bench.now_us < end_us;) {
        uint64_t left_us = end_us - board->bench.now_us;
        bench_run(&board->bench, left_us < slice_us ? left_us : slice_us, may_skip);
        tell_watcher(board);
    }
}

static void count_packets(struct board *board, const uint8_t *data, size_t size)
{
    struct bp_packet packet;
    for (size_t i = 0; i < size; i++) {
        board->frame_bytes++;
        if (!bp_frame_decode(&board->decoder, data[i], &packet))
            continue;
        if (packet.op != BP_OP_SYNC && packet.op != BP_OP_READ)
            board->written_bytes += board->frame_bytes;
        if (packet.op == BP_OP_WRITE_GROUPS || packet.op == BP_OP_WRITE_SPANS)
            board->payload_bytes += 4 * packet.count;
        if (packet.op == BP_OP_WRITE && packet.argument == BP_REG_PATTERN)
            board->round_trips_at_switch = board->round_trips;
        board->frame_bytes = 0;
    }
}

static bp_status write_bytes(struct bp_transport *self, const uint8_t *data, size_t size,
                             bp_error *error)
{
    (void)error;
    struct board *board = (struct board *)self;
    count_packets(board, data, size);
    board->round_trips++;
    bench_write(&board->bench, data, size);
    tell_watcher(board);
    return BP_OK;
}

static bp_status read_bytes(struct bp_transport *self, uint8_t *data, size_t capacity, size_t *size,
                            unsigned timeout_ms, bp_error *error)
{
    (void)timeout_ms, (void)error;
    struct board *board = (struct board *)self;
    *size = bench_read(&board->bench, data, capacity);
    tell_watcher(board);
    return BP_OK;
}

static bp_status wait_us(struct bp_transport *self, uint32_t duration_us, enum bp_wait kind,
                         bp_error *error)
{
    (void)error;
    run_in_slices((struct board *)self, duration_us, kind == BP_WAIT_TIMER);
    return BP_OK;
}

static uint64_t now_us(struct bp_transport *self)
{
    return ((struct board *)self)->bench.now_us;
}

static void release(struct bp_transport *self)
{
    bench_release(&((struct board *)self)->bench);
}

struct board *board_open(const char *panel)
{
    static const struct bp_transport_ops ops = {write_bytes, read_bytes, wait_us, now_us, release};
    bp_error error;
    struct fpga *fpga = NULL;
    struct virtual_panel *glass = NULL;
    struct board *board = calloc(1, sizeof *board);
    struct ft_chip *chip = ft_chip_new(FT_MODEL_232H, NULL, 1);
    need(board && chip, "out of memory");
    board->transport = (struct bp_transport){&ops, "sim"};
    board->panel = load_panel(panel);
    need_ok(bp_setup_new(board->panel, NULL, &board->setup, &error));
    need_ok(fpga_load("generic", board->panel, &fpga, &error));
    need_ok(virtual_panel_new(board->panel, &glass, &error));
    bench_init(&board->bench, fpga, chip, glass);
    ft_chip_usb_set_sync_fifo(chip, true);
    need_ok(bp_device_attach(&board->transport, &board->device, &error));
    return board;
}

void board_close(struct board *board)
{
    bp_device_close(board->device);
    bp_setup_free(board->setup);
    bp_panel_free(board->panel);
    free(board);
}

void board_run(struct board *board, uint64_t duration_us)
{
    run_in_slices(board, duration_us, false);
}

void board_show(struct board *board, const char *pattern)
{
    bp_error error;
    bp_pattern *loaded = NULL;
    need_ok(bp_pattern_load(pattern, &loaded, &error));
    need_ok(bp_device_show_pattern(board->device, board->setup, loaded, &error));
    bp_pattern_free(loaded);
}

double board_frame_us(const struct board *board)
{
    return 1e6 / bp_mode_frame_rate_hz(bp_setup_mode(board->setup));
}

bool board_shows(const struct board *board, const bp_image *image)
{
    return memcmp(bp_image_row(board->bench.panel->glass.shown, 0), bp_image_row(image, 0),
                  (size_t)3 * bp_image_width(image) * bp_image_height(image)) == 0;
}
