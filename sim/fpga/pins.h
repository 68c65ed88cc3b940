/* A Verilator model as C sees it: pointers to its ports. Included from C and from C++. */
#ifndef SIM_FPGA_PINS_H
#define SIM_FPGA_PINS_H

#include <stdint.h>

/* The ports of rtl/fixture_ports.vh. */
// clang-format off
#define FIXTURE_PINS(PIN)                                                                      \
    PIN(clk_sys) PIN(reset) PIN(time_skip) PIN(clk_ft) PIN(ft_rxf_n) PIN(ft_txe_n)             \
    PIN(ft_data_in) PIN(ft_data_out) PIN(ft_data_drive) PIN(ft_oe_n) PIN(ft_rd_n) PIN(ft_wr_n) \
    PIN(i2c_scl) PIN(i2c_sda) PIN(i2c_scl_pull) PIN(i2c_sda_pull) PIN(vdd_on) PIN(vdd_good)    \
    PIN(overcurrent_n) PIN(edid_power) PIN(backlight_supply) PIN(backlight_pwm)                \
    PIN(backlight_enable)
// clang-format on

#define DECLARE_PIN(name) uint8_t *name;

/* The first member of each model's own struct of pins. */
struct model {
    void *instance;
    void (*eval)(void *instance);
    void (*release)(void *instance);
};

struct fixture_pins {
    struct model model;
    FIXTURE_PINS(DECLARE_PIN)
    uint16_t *time_free_ms, *time_leap_ms;
};

struct lvds_generator_pins {
    struct fixture_pins fixture;
    uint8_t *clk_video, *video_clock_locked;
    uint32_t *lvds_words; /* three words */
    uint16_t *lvds_on;
};

struct lvds_serializer_pins {
    struct model model;
    uint8_t *clk_video, *bit_time;
    uint32_t *words; /* three words */
    uint16_t *bits;
};

/* What an eDP connector has besides its lanes, and the levels that those are driven with. */
#define EDP_SIDEBAND_PINS(PIN) \
    PIN(lanes_on)              \
    PIN(swing) PIN(pre_emphasis) PIN(hpd) PIN(aux_in) PIN(aux_out) PIN(aux_drive) PIN(self_test)

struct edp_sideband_pins {
    EDP_SIDEBAND_PINS(DECLARE_PIN)
};

struct edp_generator_pins {
    struct fixture_pins fixture;
    struct edp_sideband_pins sideband;
    uint8_t *clk_video, *video_clock_locked, *levels_settled;
    uint32_t *lane_codes; /* three words */
};

struct evn_edp_pins {
    struct fixture_pins fixture;
    struct edp_sideband_pins sideband;
    uint8_t *reference_present, *word_clock;
    uint64_t *lane_codes;
};

struct evn_lvds_pins {
    struct fixture_pins fixture;
    uint32_t *pll_dividers;
    uint8_t *pll_in_range, *pll_output, *pair_levels, *pairs_driven;
};

#ifdef __cplusplus
extern "C" {
#endif

void edp_generator_create(struct edp_generator_pins *pins);
void evn_edp_create(struct evn_edp_pins *pins);
void evn_lvds_low_create(struct evn_lvds_pins *pins);
void evn_lvds_high_create(struct evn_lvds_pins *pins);
void lvds_generator_create(struct lvds_generator_pins *pins);
void lvds_serializer_create(struct lvds_serializer_pins *pins);

#ifdef __cplusplus
}
#endif

#endif
