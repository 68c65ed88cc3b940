#include "lvds/deserializer.h"

#include <string.h>

enum {
    CLOCK_WORD = 0x63, /* high for two slots, low for three, high for two */
    CLOCK_BIT = 1 << 4,
    WORDS_TO_LOCK = 4,
};

void lvds_deserializer_init(struct lvds_deserializer *deserializer, struct glass *glass,
                            unsigned channels, bp_mapping mapping)
{
    *deserializer = (struct lvds_deserializer){
        .mapping = mapping,
        .raster = {.glass = glass, .channels = channels},
        .oversampling = 1,
    };
}

void lvds_deserializer_unlock(struct lvds_deserializer *deserializer)
{
    struct lvds_raster *raster = &deserializer->raster;
    *raster = (struct lvds_raster){.glass = raster->glass, .channels = raster->channels};
    deserializer->locked = false;
    deserializer->good_words = 0;
    deserializer->last = (struct lvds_clock){0};
}

void lvds_decode_pixel(bp_mapping mapping, const uint8_t pairs[4], uint8_t pixel[3])
{
    /* Read from the last slot of pair 0 backwards, the bits of red, green and blue lie in a row. */
    uint32_t row = pairs[0] | (uint32_t)pairs[1] << 7 | (uint32_t)pairs[2] << 14;
    for (unsigned colour = 0; colour < 3; colour++) {
        unsigned six = row >> 6 * colour & 63, two = pairs[3] >> 2 * colour & 3;
        pixel[colour] = (uint8_t)(mapping == BP_MAPPING_VESA_24    ? two << 6 | six
                                  : mapping == BP_MAPPING_JEIDA_24 ? six << 2 | two
                                                                   : glass_byte(six, 6));
    }
}

static void take_word(struct lvds_deserializer *deserializer, uint64_t now_fs)
{
    unsigned control[2] = {0};
    for (unsigned channel = 0; channel < deserializer->raster.channels; channel++) {
        uint64_t shifter = deserializer->shifters[channel];
        const uint8_t pairs[4] = {(uint8_t)shifter, (uint8_t)(shifter >> 8),
                                  (uint8_t)(shifter >> 16), (uint8_t)(shifter >> 24)};
        lvds_decode_pixel(deserializer->mapping, pairs, deserializer->last.pixels[channel]);
        control[channel] = pairs[2] >> 4;
    }
    deserializer->control_mismatches +=
        deserializer->raster.channels == 2 && control[0] != control[1];
    deserializer->last.de = control[0] & 4;
    deserializer->last.vsync = control[0] & 2;
    deserializer->last.hsync = control[0] & 1;
    deserializer->last_word_fs = now_fs;
    lvds_raster_take(&deserializer->raster, &deserializer->last, now_fs);
}

/* Moves five bits to the lowest bit of five bytes. */
static uint64_t spread(unsigned bits)
{
    return (bits & 0x1F) * 0x10204081ULL & 0x0101010101ULL;
}

static void shift_in(uint64_t shifters[2], uint16_t sample)
{
    shifters[0] = (shifters[0] << 1 & 0x7E7E7E7E7EULL) | spread(sample);
    shifters[1] = (shifters[1] << 1 & 0x7E7E7E7E7EULL) | spread(sample >> 8);
}

static void take_bit(struct lvds_deserializer *deserializer, uint16_t sample, uint64_t now_fs)
{
    uint64_t *shifters = deserializer->shifters;
    shift_in(shifters, sample);
    if (++deserializer->slot < 7 && deserializer->locked)
        return;

    bool is_word = shifters[0] >> 32 == CLOCK_WORD &&
                   (deserializer->raster.channels == 1 || shifters[1] >> 32 == CLOCK_WORD);
    if (!is_word && deserializer->locked) {
        deserializer->clock_errors++;
        lvds_deserializer_unlock(deserializer);
    }
    if (!is_word)
        return;
    deserializer->good_words = deserializer->slot == 7 ? deserializer->good_words + 1 : 0;
    deserializer->slot = 0;
    deserializer->locked |= deserializer->good_words >= WORDS_TO_LOCK;
    if (deserializer->locked)
        take_word(deserializer, now_fs);
}

/* While unlocked, the distance between the clock's rising edges tells the length of a bit. */
static void find_bit_time(struct lvds_deserializer *deserializer, uint16_t sample)
{
    unsigned distance = ++deserializer->samples_since_rise;
    if (sample & ~deserializer->last_sample & CLOCK_BIT) {
        deserializer->oversampling = distance % 7 == 0 && distance <= 28 ? distance / 7 : 1;
        deserializer->samples_since_rise = deserializer->phase = 0;
    }
}

void lvds_deserializer_take(struct lvds_deserializer *deserializer, const uint16_t *samples,
                            size_t count, uint64_t first_fs, uint64_t step_fs)
{
    for (size_t i = 0; i < count; i++) {
        /* Within a word at full rate, a sample only shifts in. */
        if (deserializer->locked && deserializer->oversampling == 1) {
            uint64_t shifters[2] = {deserializer->shifters[0], deserializer->shifters[1]};
            unsigned slot = deserializer->slot;
            for (; slot < 6 && i + 1 < count; slot++)
                shift_in(shifters, samples[i++]);
            memcpy(deserializer->shifters, shifters, sizeof shifters);
            deserializer->slot = slot;
        }
        if (!deserializer->locked)
            find_bit_time(deserializer, samples[i]);
        if (deserializer->phase == 0)
            take_bit(deserializer, samples[i], first_fs + i * step_fs);
        else if (deserializer->locked && samples[i] != deserializer->last_sample)
            deserializer->clock_errors++; /* an edge in the middle of a bit */
        if (++deserializer->phase >= deserializer->oversampling)
            deserializer->phase = 0;
        deserializer->last_sample = samples[i];
    }
}
