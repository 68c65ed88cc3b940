/* The vendor-neutral LVDS generator and its serializer, behind an ideal PLL. They are two models
 * because the serializer is evaluated seven times as often, and is tiny. */
#include "fpga/fpga.h"

#include <stdlib.h>
#include <string.h>

struct generic_lvds {
    struct fpga base;
    struct lvds_generator_pins generator;
    struct lvds_serializer_pins serializer;
};

static double set_reference(struct fpga *self, double hz)
{
    *((struct generic_lvds *)self)->generator.video_clock_locked = hz > 0;
    return hz;
}

static unsigned serialize(struct generic_lvds *fpga, uint16_t *words)
{
    const struct lvds_serializer_pins pins = fpga->serializer;
    unsigned driven = *fpga->generator.lvds_on;
    memcpy(pins.words, fpga->generator.lvds_words, 3 * sizeof *pins.words);
    for (unsigned slot = 0; slot < 7; slot++) {
        *pins.bit_time ^= 1;
        *pins.clk_video = slot == 0;
        model_eval(&pins.model);
        words[slot] = lvds_word_of_pairs(*pins.bits & driven);
    }
    return 7;
}

static unsigned video_step(struct fpga *self, uint16_t *words)
{
    struct generic_lvds *fpga = (struct generic_lvds *)self;
    /* The bit clock rests while no pair is driven. */
    unsigned count = *fpga->generator.lvds_on ? serialize(fpga, words) : 0;
    fpga_rise(self, self->clk_video);
    return count;
}

static uint16_t driven(struct fpga *self)
{
    return lvds_word_of_pairs(*((struct generic_lvds *)self)->generator.lvds_on);
}

static void release(struct fpga *self)
{
    struct generic_lvds *fpga = (struct generic_lvds *)self;
    fpga->serializer.model.release(fpga->serializer.model.instance);
    fpga_release_single_model(self);
}

struct fpga *fpga_generic_lvds(void)
{
    struct generic_lvds *fpga = calloc(1, sizeof *fpga);
    if (!fpga)
        return NULL;
    lvds_generator_create(&fpga->generator);
    lvds_serializer_create(&fpga->serializer);
    *fpga->serializer.bit_time = *fpga->serializer.clk_video = 0;
    model_eval(&fpga->serializer.model);
    fpga->base = (struct fpga){
        .pins = &fpga->generator.fixture,
        .clk_video = fpga->generator.clk_video,
        .description = "the vendor-neutral LVDS generator",
        .set_reference = set_reference,
        .video_step = video_step,
        .driven = driven,
        .release = release,
    };
    return &fpga->base;
}
