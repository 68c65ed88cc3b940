/* The longest upload there is, counted at the pins of the FTDI chip. */
#include "board.h"

#include "device/store.h"

enum {
    FT_CLOCKS_PER_US = 60,
    NOISE_LINES = 50 /* of 1280 pixels: nearly all of the pixel memory */
};

void bench_link(void)
{
    bp_error error;
    struct board *board = board_open("B154EW08");
    bp_image *image = NULL;
    need_ok(bp_image_new(1280, 800, 8, &image, &error));
    unsigned seed = 1;
    for (size_t i = 0; i < (size_t)3 * 1280 * NOISE_LINES; i++)
        bp_image_edit_row(image, 0)[i] = (uint8_t)(rand_r(&seed) >> 8);
    struct bp_program program;
    need_ok(bp_program_compile(image, &program, &error));

    uint64_t offered = ft_chip_statistics(board->bench.chip).clocks_offered;
    uint64_t start_us = board->bench.now_us;
    uint32_t root = 0;
    need_ok(bp_store_load(board->device, &program, &root, &error));
    offered = ft_chip_statistics(board->bench.chip).clocks_offered - offered;
    need(board->payload_bytes == bp_program_bytes(&program), "the payload was not sent just once");

    struct figure figure = {(double)board->payload_bytes, (double)offered, "B", .at_least = 0.9};
    print_figure(figure, "Payload, against the clocks with RXF# low");
    figure.baseline = (double)(FT_CLOCKS_PER_US * (board->bench.now_us - start_us));
    figure.at_least = 0;
    print_figure(figure, "Payload, against all of the chip's clocks");
    bp_program_release(&program);
    bp_image_free(image);
    board_close(board);
}
