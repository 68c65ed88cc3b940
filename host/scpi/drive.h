/* What the commands that use the board share. */
#ifndef HOST_SCPI_DRIVE_H
#define HOST_SCPI_DRIVE_H

#include "scpi/instrument.h"

/* Every use of the bench's device begins with one of these. */
enum scpi_code look(struct call *call, const bp_state **state);
enum scpi_code look_at_lit_panel(struct call *call, const bp_state **state);
enum scpi_code show_if_lit(struct call *call, const bp_setup *setup, const bp_pattern *pattern);

/* Before a power-up: a script that has not seen its PANel or MODE fail would go on to drive the
 * panel by the wrong profile. */
enum scpi_code check_setup_is_meant(struct call *call);

#endif
