/* Pixels a second through the whole RTL and the virtual panel, against a bare LVDS transmitter. */
#include "bare_lvds.h"
#include "board.h"

enum {
    TRIES = 5
};

/* A pixel is one pixel time, blanking included. Both sides take turns at a frame each. */
static void compare(const char *panel, const char *link, double at_least)
{
    struct board *board = board_open(panel);
    const bp_mode *mode = bp_setup_mode(board->setup);
    uint64_t pixels = (uint64_t)bp_mode_htotal(mode) * bp_mode_vtotal(mode);
    bp_image *image = render("colour-ramps", board->panel);
    board_show(board, "colour-ramps");

    uint64_t frames = board->bench.panel->glass.frames;
    double bare_ms = INFINITY, whole_ms = INFINITY;
    for (int try = 0; try < TRIES; try++) {
        double start_ms = cpu_ms();
        uint64_t clock_highs = run_bare_lvds(pixels);
        double middle_ms = cpu_ms();
        bench_run(&board->bench, (uint64_t)ceil(board_frame_us(board)), false);
        whole_ms = fmin(whole_ms, cpu_ms() - middle_ms);
        bare_ms = fmin(bare_ms, middle_ms - start_ms);
        need(clock_highs / 4 + 1 >= pixels, "the baseline's clock pair did not run");
    }
    need(board->bench.panel->glass.frames >= frames + TRIES && board_shows(board, image),
         "%s did not decode the frames", panel);
    print_figure((struct figure){(double)pixels / whole_ms / 1e3, (double)pixels / bare_ms / 1e3,
                                 "Mpx/s", .at_least = at_least},
                 "Simulator, %s (%s)", link, panel);
    bp_image_free(image);
    board_close(board);
}

void bench_simulator(void)
{
    compare("B154EW08", "LVDS", 1 / 3.0);
    compare("B154SW01", "dual LVDS", 1 / 3.0);
    compare(FULL_HD_PANEL, "eDP", 1 / 3.0);
}
