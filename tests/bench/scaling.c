/* The host's time and memory at ten times the usual size. Each try is a process of its own. */
#include "figures.h"

#include "base/error.h"
#include "rows/program.h"

#include <ftw.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    TRIES = 3,
    IN_NEW_MEMORY = 1,
    USUAL_RECORDS = 1000,
    USUAL_STEPS = 20,
};

struct job {
    const char *folder;
    unsigned times; /* the usual size: 1 or 10 */
    int variant;
};

struct cost {
    double ms, heap_kb;
};

struct path {
    char text[512];
};

static struct path path_of(struct job job, const char *ending)
{
    struct path path;
    snprintf(path.text, sizeof path.text, "%s/%u.%s", job.folder, job.times, ending);
    return path;
}

/* A command draws one image, in memory that is new from the kernel. A server draws many in memory
 * that malloc keeps, where a small image is still in the processor's cache. */
static void draw_patterns(struct job job)
{
    if (job.variant == IN_NEW_MEMORY)
        mallopt(M_MMAP_THRESHOLD, 128 * 1024);
    bp_error error;
    bp_names *names = NULL;
    bp_panel *panel = load_panel("B154EW08");
    need_ok(bp_pattern_list(&names, &error));
    for (size_t i = 0; i < bp_names_count(names); i++) {
        bp_pattern *pattern = NULL;
        bp_image *image = NULL;
        struct bp_program program;
        need_ok(bp_pattern_load(bp_names_get(names, i), &pattern, &error));
        need_ok(bp_pattern_render_at(pattern, panel, (uint32_t)lround(1280 * sqrt(job.times)),
                                     (uint32_t)lround(800 * sqrt(job.times)), &image, &error));
        need_ok(bp_program_compile(image, &program, &error));
        bp_program_release(&program);
        bp_image_free(image);
        bp_pattern_free(pattern);
    }
    bp_names_free(names);
    bp_panel_free(panel);
}

/* Whole QC records, of which every twentieth fails for a dark corner. */
static void store_records(struct job job)
{
    bp_error error;
    bp_records *records = NULL;
    bp_panel *panel = load_panel("B154EW08");
    unlink(path_of(job, "db").text);
    need_ok(bp_records_open(path_of(job, "db").text, BP_RECORDS_WRITE, &records, &error));
    for (unsigned i = 0; i < USUAL_RECORDS * job.times; i++) {
        char text[32];
        bp_record *record = NULL;
        bp_readings *readings = NULL;
        bp_report *report = NULL;
        need_ok(bp_readings_new(&readings, &error));
        for (unsigned point = 1; point <= 13; point++) {
            snprintf(text, sizeof text, "%u", point);
            need_ok(bp_readings_add(readings, "white", text,
                                    point == 1 && i % 20 == 0 ? 90 : 200 + i % 17 + point, 0.313,
                                    0.329, &error));
        }
        need_ok(bp_readings_judge(readings, panel, &report, &error));
        snprintf(text, sizeof text, "S%07u", i);
        need_ok(bp_record_new(BP_KIND_QC, text, panel, &record, &error));
        bp_record_add_readings(record, readings, panel);
        bp_record_add_report(record, report);
        bp_qc_conclude(record, NULL);
        need_ok(bp_records_store(records, record, &error));
        bp_record_free(record);
        bp_report_free(report);
        bp_readings_free(readings);
    }
    bp_records_close(records);
    bp_panel_free(panel);
}

static void export_records(struct job job)
{
    bp_error error;
    bp_records *records = NULL;
    need_ok(bp_records_open(path_of(job, "db").text, BP_RECORDS_READ, &records, &error));
    need_ok((job.variant == BP_EXPORT_TEXT ? bp_records_export_summary : bp_records_export)(
        records, NULL, (bp_export_format)job.variant, "/dev/null", &error));
    bp_records_close(records);
}

/* Half of the steps are patterns, no two alike, and half are dwells. */
static void schedule_recipe(struct job job)
{
    FILE *file = fopen(path_of(job, "yaml").text, "we");
    need(file, "cannot write a recipe in %s", job.folder);
    fputs("format: 1\nsteps:\n", file);
    for (unsigned i = 0; i < USUAL_STEPS * job.times / 2; i++)
        fprintf(file, "  - {pattern: window, set: {colour: %u, ground: %u}}\n  - dwell: 10s\n",
                20 + i % 40, i / 40);
    fclose(file);

    bp_error error;
    bp_panel *panel = load_panel("B154EW08");
    bp_setup *setup = NULL;
    bp_recipe *recipe = NULL;
    bp_schedule *schedule = NULL;
    need_ok(bp_setup_new(panel, NULL, &setup, &error));
    need_ok(bp_recipe_load(path_of(job, "yaml").text, &recipe, &error));
    need_ok(bp_schedule_make(recipe, setup, &schedule, &error));
    bp_schedule_free(schedule);
    bp_recipe_free(recipe);
    bp_setup_free(setup);
    bp_panel_free(panel);
}

static struct cost cost_of(void (*work)(struct job), struct job job)
{
    struct cost cost;
    int ends[2], status = 0;
    need(pipe(ends) == 0, "cannot make a pipe");
    pid_t child = fork();
    if (child == 0) {
        heap_reset_peak();
        double start_ms = cpu_ms();
        work(job);
        cost = (struct cost){cpu_ms() - start_ms, (double)heap_peak_bytes() / 1024};
        _exit(write(ends[1], &cost, sizeof cost) != sizeof cost);
    }
    close(ends[1]);
    need(read(ends[0], &cost, sizeof cost) == sizeof cost && waitpid(child, &status, 0) == child,
         "a measuring process failed");
    close(ends[0]);
    return cost;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place)
{
    (void)about, (void)kind, (void)place;
    return remove(path);
}

struct pair {
    struct cost usual, large;
};

static int by_time_ratio(const void *a, const void *b)
{
    const struct pair *first = a, *second = b;
    double difference = first->large.ms / first->usual.ms - second->large.ms / second->usual.ms;
    return (difference > 0) - (difference < 0);
}

/* Ten usual runs stand around each large one, so that both see the machine for equally long. */
static struct pair median_pair(void (*work)(struct job), const char *folder, int variant)
{
    struct pair pairs[TRIES] = {0};
    for (struct pair *pair = pairs; pair < pairs + TRIES; pair++) {
        for (int i = 0; i < 10; i++) {
            if (i == 5)
                pair->large = cost_of(work, (struct job){folder, 10, variant});
            struct cost cost = cost_of(work, (struct job){folder, 1, variant});
            pair->usual = (struct cost){pair->usual.ms + cost.ms / 10, cost.heap_kb};
        }
    }
    qsort(pairs, TRIES, sizeof *pairs, by_time_ratio);
    return pairs[TRIES / 2];
}

void bench_scaling(void)
{
    static const struct {
        const char *title;
        void (*work)(struct job);
        int variant;
    } kinds[] = {
        {"pixels, in new memory", draw_patterns, IN_NEW_MEMORY},
        {"pixels, in reused memory", draw_patterns, 0},
        {"records, store", store_records, 0},
        {"records, CSV", export_records, BP_EXPORT_CSV},
        {"records, JSON", export_records, BP_EXPORT_JSON},
        {"records, lot report", export_records, BP_EXPORT_HTML},
        {"records, summary", export_records, BP_EXPORT_TEXT},
        {"recipe steps", schedule_recipe, 0},
    };
    /* Waiting for a disk is no processor time, and would only make this slow. */
    char folder[] = "/dev/shm/barepanel-bench-XXXXXX";
    need(mkdtemp(folder), "cannot make %s", folder);
    for (size_t i = 0; i < BP_COUNT(kinds); i++) {
        struct pair pair = median_pair(kinds[i].work, folder, kinds[i].variant);
        print_figure((struct figure){pair.large.ms, pair.usual.ms, "ms", .at_most = 12},
                     "10x %s: time", kinds[i].title);
        print_figure((struct figure){pair.large.heap_kb, pair.usual.heap_kb, "KiB", .at_most = 12},
                     "10x %s: heap", kinds[i].title);
    }
    nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}
