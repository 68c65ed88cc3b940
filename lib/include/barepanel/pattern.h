/* A test pattern: a description (docs/patterns.md) that can be drawn for any panel. */
#ifndef BAREPANEL_PATTERN_H
#define BAREPANEL_PATTERN_H

#include <barepanel/image.h>
#include <barepanel/motion.h>
#include <barepanel/panel.h>

typedef struct bp_pattern bp_pattern;

/* Loads a pattern by name, or from the path of a pattern file, a PNG or a BMP. */
BP_API bp_status bp_pattern_load(const char *name_or_path, bp_pattern **pattern, bp_error *error);
/* By name alone, for a name from somebody who may not choose files. */
BP_API bp_status bp_pattern_find(const char *name, bp_pattern **pattern, bp_error *error);
BP_API void bp_pattern_free(bp_pattern *pattern);

/* The names that bp_pattern_load finds. */
BP_API bp_status bp_pattern_list(bp_names **names, bp_error *error);

BP_API const char *bp_pattern_name(const bp_pattern *pattern);
BP_API const char *bp_pattern_description(const bp_pattern *pattern);

/* The pattern's parameters, in its file's order. Each of these returns NULL past the end. */
BP_API size_t bp_pattern_parameter_count(const bp_pattern *pattern);
BP_API const char *bp_pattern_parameter_name(const bp_pattern *pattern, size_t index);
BP_API const char *bp_pattern_parameter_description(const bp_pattern *pattern, size_t index);
/* "level", "length", "count", "number", "colour" or "choice"; later versions may add others. */
BP_API const char *bp_pattern_parameter_type(const bp_pattern *pattern, size_t index);
BP_API const char *bp_pattern_parameter_default(const bp_pattern *pattern, size_t index);
/* What was set, or else the default. It lives until the parameter is set again. */
BP_API const char *bp_pattern_parameter_value(const bp_pattern *pattern, size_t index);

/* Sets one of the pattern's parameters, such as "level" to "32" or "50%". */
BP_API bp_status bp_pattern_set(bp_pattern *pattern, const char *name, const char *value,
                                bp_error *error);

/* For a pattern that is an image, and for image layers with no `fit`. It starts as BP_FIT_EXACT. */
BP_API bp_status bp_pattern_set_fit(bp_pattern *pattern, bp_fit fit, bp_error *error);

/* Draws the pattern at the panel's size and depth; of a moving pattern, frame 0. */
BP_API bp_status bp_pattern_render(const bp_pattern *pattern, const bp_panel *panel,
                                   bp_image **image, bp_error *error);
/* The same at another size: a forced mode's active area need not be the panel's. */
BP_API bp_status bp_pattern_render_at(const bp_pattern *pattern, const bp_panel *panel,
                                      uint32_t width, uint32_t height, bp_image **image,
                                      bp_error *error);
/* What is on the glass in a frame, counted from 0 when the pattern is shown. */
BP_API bp_status bp_pattern_render_frame(const bp_pattern *pattern, const bp_panel *panel,
                                         uint32_t width, uint32_t height, uint32_t frame,
                                         bp_image **image, bp_error *error);

/* The parts from which the board makes those frames: the motion, and pictures 0 and 1 without the
 * bar. In a pattern that does not alternate, the two pictures are the same. */
BP_API bp_status bp_pattern_motion(const bp_pattern *pattern, const bp_panel *panel, uint32_t width,
                                   uint32_t height, bp_motion *motion, bp_error *error);
BP_API bp_status bp_pattern_render_picture(const bp_pattern *pattern, const bp_panel *panel,
                                           uint32_t width, uint32_t height, unsigned index,
                                           bp_image **image, bp_error *error);

#endif
