/* What the commands that use the board share. */
#ifndef HOST_SCPI_DRIVE_H
#define HOST_SCPI_DRIVE_H

#include "scpi/instrument.h"

/* Every use of the bench's device begins with one of these. */
enum scpi_code look(struct call *call, const bp_state **state);
enum scpi_code look_at_lit_panel(struct call *call, const bp_state **state);
enum scpi_code show_if_lit(struct call *call, const bp_setup *setup, const bp_pattern *pattern);

/* Before a power-up. A script that has not seen its PANel or MODE fail would go on with the wrong
 * profile, and one whose run was aborted might light a panel that somebody is unplugging. */
enum scpi_code check_no_doubt(struct call *call);
/* Nor may a panel that has power be driven as another model. */
enum scpi_code check_same_panel(struct call *call, const bp_state *state);

#endif
