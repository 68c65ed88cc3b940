/* What the benchmarks share. Each figure is a ratio to a baseline that the same run measures. */
#ifndef TESTS_BENCH_FIGURES_H
#define TESTS_BENCH_FIGURES_H

#include <barepanel.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FULL_HD_PANEL "B156HTN03.6"

/* A figure from a run that went wrong would mean nothing, so these end the program. */
#define need(condition, ...)              \
    do {                                  \
        if (!(condition)) {               \
            fprintf(stderr, __VA_ARGS__); \
            fputc('\n', stderr);          \
            exit(1);                      \
        }                                 \
    } while (0)
/* For a call whose last argument is `&error`. */
#define need_ok(call) need((call) == BP_OK, "%s:%d: %s", __FILE__, __LINE__, error.message)

struct figure {
    double value, baseline;
    const char *unit;
    double at_most, at_least; /* of the ratio; with neither there is no target */
};

/* Prints one row of the table. */
__attribute__((format(printf, 2, 3))) void print_figure(struct figure figure, const char *format,
                                                        ...);

/* One figure for each of many things. */
struct series {
    struct sample {
        struct figure figure;
        char name[64];
    } samples[256];
    size_t count;
};
void series_add(struct series *series, const char *name, double value, double baseline);
/* Prints the one with the highest ratio and the median. A target of 0 is none. */
void print_series(struct series *series, const char *title, const char *unit, double worst_at_most,
                  double median_at_most);

/* This process's processor time, which other load on the machine changes least. */
double cpu_ms(void);

bp_panel *load_panel(const char *name);
bp_image *render(const char *pattern, const bp_panel *panel);

/* The most that the heap has held since the reset, beyond what it held then. */
void heap_reset_peak(void);
size_t heap_peak_bytes(void);

void bench_compile(void);
void bench_link(void);
void bench_power(void);
void bench_scaling(void);
void bench_simulator(void);
void bench_switching(void);

#endif
