/* From VDD passing 10 % to the backlight's enable, at each reference panel's connector. */
#include "board.h"

struct moments {
    uint64_t vdd_us, backlight_us;
};

static void watch_power(struct board *board)
{
    struct moments *seen = board->context;
    const struct power_monitor *power = &board->bench.panel->power;
    if (!power_is_up(power, VDD_ABOVE_10))
        seen->vdd_us = board->bench.now_us;
    if (!seen->backlight_us && power_is_up(power, BACKLIGHT_ON))
        seen->backlight_us = board->bench.now_us;
}

/* The intervals that lie end to end on that way. A row with no minimum adds nothing. */
static double datasheet_minimum_ms(const bp_panel *panel)
{
    static const char *const lvds[] = {"t1", "t2", "t5", NULL};
    static const char *const edp[] = {"t1", "t3", "t4", "t5", "t6", "t8", NULL};
    double sum_ms = 0;
    for (const char *const *row = bp_panel_interface(panel) == BP_INTERFACE_EDP ? edp : lvds; *row;
         row++)
        sum_ms += fmax(bp_panel_limit(panel, "power_ms", *row).min, 0);
    return sum_ms;
}

void bench_power(void)
{
    bp_error error;
    bp_names *names = NULL;
    need_ok(bp_panel_list(&names, &error));
    for (size_t i = 0; i < bp_names_count(names); i++) {
        struct moments seen = {0};
        struct board *board = board_open(bp_names_get(names, i));
        board->watch = watch_power;
        board->context = &seen;
        board_show(board, "white");
        need(seen.backlight_us > seen.vdd_us, "%s was not lit", bp_names_get(names, i));
        print_figure((struct figure){(double)(seen.backlight_us - seen.vdd_us) / 1e3,
                                     datasheet_minimum_ms(board->panel), "ms", .at_most = 1.02},
                     "Power-on to backlight, %s", bp_names_get(names, i));
        board_close(board);
    }
    bp_names_free(names);
}
