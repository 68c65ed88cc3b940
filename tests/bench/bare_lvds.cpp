#include "bare_lvds.h"

#include "Vbare_lvds.h"

uint64_t run_bare_lvds(uint64_t pixels)
{
    VerilatedContext context;
    context.threads(1);
    Vbare_lvds top{&context};
    uint64_t clock_highs = 0;
    for (uint64_t bit = 0; bit < 7 * pixels; bit++) {
        top.clk_bit = 0;
        top.eval_step();
        top.clk_bit = 1;
        top.eval_step();
        clock_highs += top.pairs >> 3;
    }
    return clock_highs;
}
