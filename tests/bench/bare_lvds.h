#ifndef TESTS_BENCH_BARE_LVDS_H
#define TESTS_BENCH_BARE_LVDS_H

#include <stdint.h>

#ifdef __cplusplus
extern "C"
#endif
    /* Returns for how many bit times the clock pair was high. Nothing decodes the other pairs. */
    uint64_t
    run_bare_lvds(uint64_t pixels);

#endif
