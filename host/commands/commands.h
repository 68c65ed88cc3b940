/* Every command. */
#ifndef HOST_COMMANDS_COMMANDS_H
#define HOST_COMMANDS_COMMANDS_H

#include "cli/args.h"
#include "cli/output.h"

extern const struct command command_backlight;
extern const struct command command_cursor;
extern const struct command command_devices;
extern const struct command command_doctor;
extern const struct command command_dpcd;
extern const struct command command_edid;
extern const struct command command_flash;
extern const struct command command_gallery;
extern const struct command command_off;
extern const struct command command_panel;
extern const struct command command_panels;
extern const struct command command_patterns;
extern const struct command command_qc;
extern const struct command command_rack;
extern const struct command command_recipes;
extern const struct command command_records;
extern const struct command command_render;
extern const struct command command_report;
extern const struct command command_response;
extern const struct command command_run;
extern const struct command command_self_test;
extern const struct command command_serve;
extern const struct command command_setup;
extern const struct command command_show;
extern const struct command command_station;
extern const struct command command_status;
extern const struct command command_timing;
extern const struct command command_verify;
extern const struct command command_viewing_angle;

#endif
