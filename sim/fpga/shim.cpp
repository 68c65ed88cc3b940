// All the C++ there is: it makes Verilator's models and hands their ports to C.
#include "fpga/pins.h"

#include "Vedp_generator.h"
#include "Vevn_edp.h"
#include "Vevn_lvds_high.h"
#include "Vevn_lvds_low.h"
#include "Vlvds_generator.h"
#include "Vlvds_serializer.h"

namespace
{

template <class Top> struct Instance {
    // Registers without an initial value start out random, as they may after a reconfiguration.
    static VerilatedContext *randomised(VerilatedContext &fresh)
    {
        fresh.threads(1);
        fresh.randReset(2);
        fresh.randSeed(1);
        return &fresh;
    }

    VerilatedContext context;
    Top top{randomised(context)};
};

template <class Top> Top &create(model &handle)
{
    auto *instance = new Instance<Top>;
    handle.instance = instance;
    handle.eval = [](void *self) { static_cast<Instance<Top> *>(self)->top.eval_step(); };
    handle.release = [](void *self) { delete static_cast<Instance<Top> *>(self); };
    return instance->top;
}

template <class Top> Top &create_fixture(fixture_pins &pins)
{
    Top &top = create<Top>(pins.model);
#define BIND_PIN(name) pins.name = &top.name;
    FIXTURE_PINS(BIND_PIN)
    BIND_PIN(time_free_ms)
    BIND_PIN(time_leap_ms)
    return top;
}

template <class Top> void bind_sideband(Top &top, edp_sideband_pins &pins)
{
    EDP_SIDEBAND_PINS(BIND_PIN)
}

template <class Top> void create_evn_lvds(evn_lvds_pins &pins)
{
    Top &top = create_fixture<Top>(pins.fixture);
    pins.pll_dividers = &top.pll_dividers;
    pins.pll_in_range = &top.pll_in_range;
    pins.pll_output = &top.pll_output;
    pins.pair_levels = &top.pair_levels;
    pins.pairs_driven = &top.pairs_driven;
}

} // namespace

void edp_generator_create(edp_generator_pins *pins)
{
    auto &top = create_fixture<Vedp_generator>(pins->fixture);
    bind_sideband(top, pins->sideband);
    pins->clk_video = &top.clk_video;
    pins->video_clock_locked = &top.video_clock_locked;
    pins->levels_settled = &top.levels_settled;
    pins->lane_codes = top.lane_codes.data();
}

void evn_edp_create(evn_edp_pins *pins)
{
    auto &top = create_fixture<Vevn_edp>(pins->fixture);
    bind_sideband(top, pins->sideband);
    pins->reference_present = &top.reference_present;
    pins->word_clock = &top.word_clock;
    pins->lane_codes = &top.lane_codes;
}

void evn_lvds_low_create(evn_lvds_pins *pins)
{
    create_evn_lvds<Vevn_lvds_low>(*pins);
}

void evn_lvds_high_create(evn_lvds_pins *pins)
{
    create_evn_lvds<Vevn_lvds_high>(*pins);
}

void lvds_generator_create(lvds_generator_pins *pins)
{
    auto &top = create_fixture<Vlvds_generator>(pins->fixture);
    pins->clk_video = &top.clk_video;
    pins->video_clock_locked = &top.video_clock_locked;
    pins->lvds_words = top.lvds_words.data();
    pins->lvds_on = &top.lvds_on;
}

void lvds_serializer_create(lvds_serializer_pins *pins)
{
    auto &top = create<Vlvds_serializer>(pins->model);
    pins->clk_video = &top.clk_video;
    pins->bit_time = &top.bit_time;
    pins->words = top.words.data();
    pins->bits = &top.bits;
}
