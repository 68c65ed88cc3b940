/*
 * Holds a modeline against a panel's timing table. It needs no board.
 *
 *   cc timing.c $(pkg-config --cflags --libs barepanel) -o timing
 *   ./timing B154EW08 "68.9 1280 1328 1360 1408 800 803 809 816"
 */
#include <barepanel.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 3) {
        fputs("usage: timing PANEL MODELINE\n", stderr);
        return 2;
    }
    bp_error error;
    bp_panel *panel = NULL;
    bp_report *report = NULL;
    bp_mode mode;
    if (bp_panel_load(argv[1], &panel, &error) || bp_mode_parse(argv[2], &mode, &error) ||
        bp_mode_check(&mode, panel, &report, &error)) {
        fprintf(stderr, "%s\n", error.message);
        bp_panel_free(panel);
        return 2;
    }

    for (size_t i = 0; i < bp_report_item_count(report); i++) {
        const bp_item *item = bp_report_item(report, i);
        printf("%-24s %10g %-7s %-9s %s\n", item->label, item->value, item->unit,
               bp_verdict_name(item->verdict), item->cause);
    }
    bool passes = bp_report_verdict(report) == BP_PASS;
    bp_report_free(report);
    bp_panel_free(panel);
    return passes ? 0 : 1;
}
