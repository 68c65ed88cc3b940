/* The host's end of the FTDI chip, for a host that waits while the bench runs. */
#include "bench/bench.h"

enum {
    WRITE_PATIENCE_US = 200
};

void bench_write(struct bench *bench, const uint8_t *data, size_t size)
{
    size_t done = 0;
    for (unsigned stalled_us = 0; stalled_us < WRITE_PATIENCE_US; stalled_us += 4) {
        size_t taken = ft_chip_usb_write(bench->chip, data + done, size - done);
        bench->ft_idle_clocks = 0;
        done += taken;
        if (done == size)
            break;
        stalled_us = taken ? 0 : stalled_us;
        bench_run(bench, 4, false);
    }
}

size_t bench_read(struct bench *bench, uint8_t *data, size_t capacity)
{
    size_t size = 0;
    while (!(size = ft_chip_usb_read(bench->chip, data, capacity)) && !bench_link_is_idle(bench))
        bench_run(bench, 3, false);
    /* The FPGA may have been waiting for room. */
    if (size)
        bench->ft_idle_clocks = 0;
    return size;
}
