/* Compiling each shipped pattern's 1920x1080 image, against copying it. */
#include "figures.h"

#include "rows/program.h"

enum {
    TRIES = 15
};

void bench_compile(void)
{
    static struct series times;
    bp_error error;
    bp_names *names = NULL;
    bp_panel *panel = load_panel(FULL_HD_PANEL);
    bp_image *copy = render("white", panel);
    size_t bytes = (size_t)3 * bp_image_width(copy) * bp_image_height(copy);
    need_ok(bp_pattern_list(&names, &error));

    for (size_t i = 0; i < bp_names_count(names); i++) {
        bp_image *image = render(bp_names_get(names, i), panel);
        double copy_ms = INFINITY, compile_ms = INFINITY;
        for (int try = 0; try < TRIES; try++) {
            struct bp_program program;
            double start_ms = cpu_ms();
            memcpy(bp_image_edit_row(copy, 0), bp_image_row(image, 0), bytes);
            double copied_ms = cpu_ms();
            need_ok(bp_program_compile(image, &program, &error));
            bp_program_release(&program);
            compile_ms = fmin(compile_ms, cpu_ms() - copied_ms);
            copy_ms = fmin(copy_ms, copied_ms - start_ms);
        }
        series_add(&times, bp_names_get(names, i), compile_ms, copy_ms);
        bp_image_free(image);
    }
    print_series(&times, "Compiling", "ms", 5, 0);
    bp_image_free(copy);
    bp_names_free(names);
    bp_panel_free(panel);
}
