#include "program/requests.h"

#include "base/error.h"
#include "transport/sim_wire.h"

#include <stdlib.h>
#include <string.h>

enum {
    WAVEFORM_PAIRS_US = 60,
    RECORDING_US_MAX = 1000000
};

struct exchange {
    uint32_t argument;
    const uint8_t *data;
    size_t size;
    void *reply; /* from malloc */
    size_t reply_size;
};

static bp_status check_plugged(struct bench *bench, bp_error *error)
{
    if (ft_chip_usb_unplugged(bench->chip))
        return bp_fail(error, BP_ERR_LINK, "the board was unplugged");
    return BP_OK;
}

static bp_status write_bytes(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    bench_write(bench, exchange->data, exchange->size);
    return check_plugged(bench, error);
}

static bp_status read_bytes(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    if (!(exchange->reply = malloc((size_t)exchange->argument + 1)))
        return bp_fail_memory(error);
    exchange->reply_size = bench_read(bench, exchange->reply, exchange->argument);
    return check_plugged(bench, error);
}

static bp_status capture(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    bench_await_frame(bench, exchange->argument);
    if (!bench->panel->glass.frames)
        return bp_fail(error, BP_ERR_PANEL, "the virtual panel has not decoded any frame");
    exchange->reply = bp_sim_pack_image(bench->panel->glass.shown, &exchange->reply_size);
    return exchange->reply ? BP_OK : bp_fail_memory(error);
}

static bp_status measure(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    struct bp_sim_spot spot;
    if (exchange->size != sizeof spot)
        return bp_fail(error, BP_ERR_INPUT, "the request names no spot");
    memcpy(&spot, exchange->data, sizeof spot);
    exchange->reply_size = 3 * sizeof(double);
    if (!(exchange->reply = malloc(exchange->reply_size)))
        return bp_fail_memory(error);
    return bench_measure(bench, &spot, exchange->argument, exchange->reply, error);
}

static bp_status report(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    bp_report *made = NULL;
    BP_TRY(bench_report(bench, &made, error));
    exchange->reply = bp_report_to_json(made);
    bp_report_free(made);
    if (!exchange->reply)
        return bp_fail_memory(error);
    exchange->reply_size = strlen(exchange->reply);
    return BP_OK;
}

static bp_status record_wire(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    if (exchange->argument > RECORDING_US_MAX)
        return bp_fail(error, BP_ERR_INPUT, "at most a second of the wire can be recorded");
    bench->recording = (struct wire_recording){.on = true};
    bench_run(bench, exchange->argument, false);
    struct wire_recording made = bench->recording;
    bench->recording = (struct wire_recording){0};
    exchange->reply = made.words;
    exchange->reply_size = made.count * sizeof *made.words;
    return made.out_of_memory ? bp_fail_memory(error) : BP_OK;
}

static bp_status diagnose(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    struct receiver *receiver = bench->panel->receiver;
    if (!receiver->diagnose || exchange->argument > RECORDING_US_MAX)
        return BP_OK;
    bp_image *right = NULL;
    BP_TRY(record_wire(bench, exchange, error));
    BP_TRY(bp_sim_unpack_image(exchange->data, exchange->size, &right, error));
    char text[256];
    receiver->diagnose(receiver, exchange->reply, exchange->reply_size / sizeof(uint16_t), right,
                       text, sizeof text);
    bp_image_free(right);
    free(exchange->reply);
    exchange->reply = strdup(text);
    exchange->reply_size = strlen(text);
    return exchange->reply ? BP_OK : bp_fail_memory(error);
}

static bp_status start_waveforms(struct bench *bench, bp_error *error)
{
    waveforms_free(bench->waveforms);
    bench->waveforms = waveforms_new(bench->panel->profile, bench->skipped_us, bench->now_fs);
    bench_show_pins(bench);
    return bench->waveforms ? BP_OK : bp_fail_memory(error);
}

static bp_status end_waveforms(struct bench *bench, struct exchange *exchange, bp_error *error)
{
    if (!bench->waveforms)
        return bp_fail(error, BP_ERR_INPUT, "no waveforms are being recorded");
    bench_await_frame(bench, RECORDING_US_MAX / 20);
    waveforms_include_pairs(bench->waveforms);
    bench_run(bench, WAVEFORM_PAIRS_US, false);
    const char *text = waveforms_text(bench->waveforms, &exchange->reply_size);
    exchange->reply = text ? strdup(text) : NULL;
    waveforms_free(bench->waveforms);
    bench->waveforms = NULL;
    return exchange->reply ? BP_OK : bp_fail_memory(error);
}

static bp_status carry_out(struct bench *bench, uint32_t op, struct exchange *exchange,
                           bp_error *error)
{
    if (op >= BP_SIM_CAPTURE && !bench->panel)
        return bp_fail(error, BP_ERR_INPUT, "no virtual panel is plugged in; give --panel");
    switch (op) {
    case BP_SIM_WRITE:
        return write_bytes(bench, exchange, error);
    case BP_SIM_READ:
        return read_bytes(bench, exchange, error);
    case BP_SIM_WAIT_CLOCKED:
    case BP_SIM_WAIT_TIMER:
        bench_run(bench, exchange->argument, op == BP_SIM_WAIT_TIMER);
        return BP_OK;
    case BP_SIM_PLANT:
        return bench_plant(bench, (const char *)exchange->data, error);
    case BP_SIM_CAPTURE:
        return capture(bench, exchange, error);
    case BP_SIM_REPORT:
        return report(bench, exchange, error);
    case BP_SIM_LANES:
        return record_wire(bench, exchange, error);
    case BP_SIM_START_WAVEFORMS:
        return start_waveforms(bench, error);
    case BP_SIM_END_WAVEFORMS:
        return end_waveforms(bench, exchange, error);
    case BP_SIM_DIAGNOSE:
        return diagnose(bench, exchange, error);
    case BP_SIM_MEASURE:
        return measure(bench, exchange, error);
    default:
        return bp_fail(error, BP_ERR_GATEWARE, "request %u is unknown", op);
    }
}

static bool answer(int socket, const struct bench *bench, const bp_error *failure, const void *data,
                   size_t size)
{
    struct bp_sim_message message = {
        .code = failure ? failure->status : BP_OK,
        .argument = BP_SIM_WIRE_VERSION,
        .now_us = bench ? bench->now_us : 0,
        .size = failure ? strlen(failure->message) : size,
    };
    return bp_sim_send(socket, &message, failure ? failure->message : data);
}

bool greet_client(int socket, const struct bench *bench, const bp_error *refusal)
{
    return answer(socket, bench, refusal, NULL, 0);
}

bool serve_request(int socket, struct bench *bench)
{
    struct bp_sim_message request;
    uint8_t *data = NULL;
    if (!bp_sim_receive(socket, &request, &data))
        return false;
    struct exchange exchange = {.argument = request.argument, .data = data, .size = request.size};
    bp_error error;
    bool failed = carry_out(bench, request.code, &exchange, &error) != BP_OK;
    bool is_there =
        answer(socket, bench, failed ? &error : NULL, exchange.reply, exchange.reply_size);
    free(data);
    free(exchange.reply);
    return is_there;
}
