/* A panel profile: one datasheet's tables, read from a YAML file (docs/panels.md). */
#ifndef BAREPANEL_PANEL_H
#define BAREPANEL_PANEL_H

#include <barepanel/base.h>

typedef enum bp_interface {
    BP_INTERFACE_LVDS = 0,
    BP_INTERFACE_EDP,
} bp_interface;

typedef enum bp_mapping {
    BP_MAPPING_JEIDA_18 = 0,
    BP_MAPPING_JEIDA_24,
    BP_MAPPING_VESA_24,
} bp_mapping;

/* The rows of the timing table. */
typedef enum bp_timing_row {
    BP_TIMING_FRAME_RATE_HZ = 0,
    BP_TIMING_PIXEL_CLOCK_KHZ,
    BP_TIMING_HTOTAL,
    BP_TIMING_HBLANK,
    BP_TIMING_VTOTAL,
    BP_TIMING_VBLANK,
    BP_TIMING_FRAME_PIXELS, /* htotal x vtotal, where the datasheet bounds the product */
} bp_timing_row;

typedef struct bp_panel bp_panel;

/* Loads a profile by its path, or by model name in any letter case, with or without version. */
BP_API bp_status bp_panel_load(const char *name_or_path, bp_panel **panel, bp_error *error);
/* By name alone, for a name from somebody who may not choose files. */
BP_API bp_status bp_panel_find(const char *name, bp_panel **panel, bp_error *error);
BP_API void bp_panel_free(bp_panel *panel);

/* The names that bp_panel_load finds. */
BP_API bp_status bp_panel_list(bp_names **names, bp_error *error);

BP_API const char *bp_panel_model(const bp_panel *panel);
/* Such as "AUO" and "V1"; "" where the profile does not say. */
BP_API const char *bp_panel_vendor(const bp_panel *panel);
BP_API const char *bp_panel_version(const bp_panel *panel);
/* The file that the profile came from. */
BP_API const char *bp_panel_path(const bp_panel *panel);
/* What the profile says was assumed, not read in a datasheet. NULL past the end. */
BP_API const char *bp_panel_assumption(const bp_panel *panel, size_t index);

BP_API uint32_t bp_panel_width(const bp_panel *panel);
BP_API uint32_t bp_panel_height(const bp_panel *panel);
/* Bits a colour: 6 or 8. */
BP_API unsigned bp_panel_depth(const bp_panel *panel);
/* The active area; NAN if the profile does not state it. */
BP_API double bp_panel_width_mm(const bp_panel *panel);
BP_API double bp_panel_height_mm(const bp_panel *panel);

BP_API bp_interface bp_panel_interface(const bp_panel *panel);
/* LVDS channels (1 or 2), or eDP lanes (1, 2 or 4). */
BP_API unsigned bp_panel_lanes(const bp_panel *panel);
/* LVDS only. */
BP_API bp_mapping bp_panel_mapping(const bp_panel *panel);
/* eDP only: the fastest rate of a lane, 1620 or 2700. */
BP_API unsigned bp_panel_link_rate_mbps(const bp_panel *panel);
/* "jeida-18", "jeida-24" or "vesa-24". */
BP_API const char *bp_mapping_name(bp_mapping mapping);

/* A timing row in whole pixels at the full pixel rate, whatever the datasheet counts in. */
BP_API bp_limit bp_panel_timing(const bp_panel *panel, bp_timing_row row);
/* How many pixels the datasheet's clock row, and its horizontal rows, count as one. */
BP_API unsigned bp_panel_pixels_per_clock(const bp_panel *panel);
BP_API unsigned bp_panel_pixels_per_count(const bp_panel *panel);

/* Any other row, by section and key as in the file, and in the file's unit:
 * ("power_ms", "t5"), ("electrical", "idd_ma"). All NAN if the profile has no such row. */
BP_API bp_limit bp_panel_limit(const bp_panel *panel, const char *section, const char *key);

/* The EDID as the datasheet prints it; NULL, with *size 0, if the profile has none. */
BP_API const uint8_t *bp_panel_edid(const bp_panel *panel, size_t *size);

#endif
