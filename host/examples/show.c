/*
 * Shows a pattern for a second, prints the panel's current, and powers down.
 *
 *   cc show.c $(pkg-config --cflags --libs barepanel) -o show
 *   ./show sim B154EW08 crosstalk-b
 */
#include <barepanel.h>
#include <stdio.h>

int main(int argc, char **argv)
{
    if (argc != 4) {
        fputs("usage: show DEVICE PANEL PATTERN\n", stderr);
        return 2;
    }
    bp_error error;
    bp_panel *panel = NULL;
    bp_pattern *pattern = NULL;
    bp_setup *setup = NULL;
    bp_device *device = NULL;
    const bp_state *state = NULL;

    /* Every call returns 0 unless it fails. */
    bool failed = bp_panel_load(argv[2], &panel, &error) ||
                  bp_pattern_load(argv[3], &pattern, &error) ||
                  bp_setup_new(panel, NULL, &setup, &error) ||
                  bp_device_open(argv[1], panel, &device, &error) ||
                  bp_device_show_pattern(device, setup, pattern, &error) ||
                  bp_device_sleep(device, 1000, &error) || bp_device_state(device, &state, &error);
    if (failed)
        fprintf(stderr, "%s\n", error.message);
    else
        printf("%s shows %s and draws %.0f mA%s\n", state->panel, state->pattern, state->supply_ma,
               bp_device_is_simulated(device) ? " (simulated)" : "");

    /* Closing the device alone would leave the panel on. */
    if (device && bp_device_off(device, &error)) {
        fprintf(stderr, "do not unplug the panel: %s\n", error.message);
        failed = true;
    }
    bp_device_close(device);
    bp_setup_free(setup);
    bp_pattern_free(pattern);
    bp_panel_free(panel);
    return failed;
}
