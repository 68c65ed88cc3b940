/* Runs the benchmarks, and prints their figures as one Markdown table. */
#include "figures.h"

#include "base/error.h"

#include <stdarg.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static const struct {
    const char *name;
    void (*run)(void);
} benchmarks[] = {
    {"switching", bench_switching}, {"compile", bench_compile},     {"link", bench_link},
    {"power", bench_power},         {"simulator", bench_simulator}, {"scaling", bench_scaling},
};

/* Shared with the benchmarks' processes. */
static struct {
    unsigned met, missed;
} * tally;

static double ratio_of(struct figure figure)
{
    return figure.value / figure.baseline;
}

static void print_ratio(double ratio)
{
    if (ratio > 0 && ratio < 0.5)
        printf(ratio < 0.01 ? "1/%.0f" : "1/%.3g", 1 / ratio);
    else
        printf("%.4g", round(1000 * ratio) / 1000);
}

static void print_amount(double amount, const char *unit)
{
    printf(amount >= 1000 ? " | %.0f%s%s" : " | %.4g%s%s", amount, *unit ? " " : "", unit);
}

void print_figure(struct figure figure, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("| ", stdout);
    vprintf(format, arguments);
    va_end(arguments);
    print_amount(figure.value, figure.unit);
    print_amount(figure.baseline, figure.unit);
    fputs(" | ", stdout);
    print_ratio(ratio_of(figure));

    double target = figure.at_most + figure.at_least;
    bool is_met = figure.at_most > 0 ? ratio_of(figure) <= target : ratio_of(figure) >= target;
    if (target > 0) {
        fputs(figure.at_most > 0 ? " | ≤ " : " | ≥ ", stdout);
        print_ratio(target);
        *(is_met ? &tally->met : &tally->missed) += 1;
    }
    puts(target <= 0 ? " | | |" : is_met ? " | met |" : " | **missed** |");
    fflush(stdout);
}

void series_add(struct series *series, const char *name, double value, double baseline)
{
    need(series->count < BP_COUNT(series->samples), "too many samples");
    struct sample *sample = &series->samples[series->count++];
    *sample = (struct sample){.figure = {.value = value, .baseline = baseline}};
    snprintf(sample->name, sizeof sample->name, "%s", name);
}

static int by_ratio(const void *a, const void *b)
{
    double first = ratio_of(((const struct sample *)a)->figure);
    double second = ratio_of(((const struct sample *)b)->figure);
    return (first > second) - (first < second);
}

void print_series(struct series *series, const char *title, const char *unit, double worst_at_most,
                  double median_at_most)
{
    need(series->count, "%s: nothing was measured", title);
    qsort(series->samples, series->count, sizeof *series->samples, by_ratio);
    struct sample worst = series->samples[series->count - 1];
    struct figure median = series->samples[series->count / 2].figure;
    worst.figure.unit = median.unit = unit;
    worst.figure.at_most = worst_at_most;
    median.at_most = median_at_most;
    print_figure(worst.figure, "%s, worst of %zu (%s)", title, series->count, worst.name);
    print_figure(median, "%s, median", title);
}

double cpu_ms(void)
{
    struct timespec now;
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e3 + (double)now.tv_nsec / 1e6;
}

bp_panel *load_panel(const char *name)
{
    bp_error error;
    bp_panel *panel = NULL;
    need_ok(bp_panel_load(name, &panel, &error));
    return panel;
}

bp_image *render(const char *pattern, const bp_panel *panel)
{
    bp_error error;
    bp_pattern *loaded = NULL;
    bp_image *image = NULL;
    need_ok(bp_pattern_load(pattern, &loaded, &error));
    need_ok(bp_pattern_render(loaded, panel, &image, &error));
    bp_pattern_free(loaded);
    return image;
}

/* Apart, so that no figure depends on the heap that another has left behind. */
static void run_apart(void (*benchmark)(void))
{
    int status = 0;
    pid_t child = fork();
    if (child == 0) {
        benchmark();
        exit(0);
    }
    need(child > 0 && waitpid(child, &status, 0) == child && status == 0, "a benchmark failed");
}

int main(int argc, char **argv)
{
    bool is_wanted[BP_COUNT(benchmarks)] = {false};
    for (int at = 1; at < argc; at++) {
        size_t i = 0;
        while (i < BP_COUNT(benchmarks) && strcmp(argv[at], benchmarks[i].name) != 0)
            i++;
        if (i == BP_COUNT(benchmarks)) {
            fprintf(stderr, "there is no benchmark \"%s\"; choose from", argv[at]);
            for (i = 0; i < BP_COUNT(benchmarks); i++)
                fprintf(stderr, " %s", benchmarks[i].name);
            fputc('\n', stderr);
            return 2;
        }
        is_wanted[i] = true;
    }

    /* The figures are of the shipped patterns and panels. */
    unsetenv("BAREPANEL_PATH");
    tally = mmap(NULL, sizeof *tally, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    need(tally != MAP_FAILED, "out of memory");
    puts("| Figure | Measured | Baseline | Ratio | Target | |\n|---|--:|--:|--:|--:|---|");
    fflush(stdout);
    for (size_t i = 0; i < BP_COUNT(benchmarks); i++)
        if (argc == 1 || is_wanted[i])
            run_apart(benchmarks[i].run);
    printf("\n%u targets met, %u missed\n", tally->met, tally->missed);
    return 0;
}
