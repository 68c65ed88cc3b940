/* Looking at the board, and waiting for it. */
#ifndef BP_DEVICE_WATCH_H
#define BP_DEVICE_WATCH_H

#include "device/device.h"

struct bp_snapshot {
    uint32_t status;
    unsigned state; /* a BP_STATE_ value */
    unsigned fault; /* a BP_FAULT_ value */
    uint32_t clock_khz, frames;
    uint32_t edp_status, edp_failure;
    uint32_t pattern; /* the root that was last asked for */
    uint32_t shown;   /* the root of the last whole frame */
};

static inline bool bp_status_bit(const struct bp_snapshot *snapshot, unsigned at)
{
    return snapshot->status >> at & 1;
}

static inline bool bp_clock_is_counted(const struct bp_snapshot *snapshot)
{
    return bp_status_bit(snapshot, BP_STATUS_CLOCK_SETTLED_AT);
}

bp_status bp_watch_look(bp_device *device, struct bp_snapshot *snapshot, bp_error *error);

struct bp_watch {
    bool (*is_over)(const struct bp_snapshot *snapshot);
    enum bp_wait kind;
    uint32_t poll_us;
    uint32_t limit_ms;
};

/* Polls until the wait is over or its time is up: either is BP_OK, and `snapshot` tells which. */
bp_status bp_watch_until(bp_device *device, const struct bp_watch *watch,
                         struct bp_snapshot *snapshot, bp_error *error);

/* Waits until a whole frame has shown what was last asked for, if video runs at all. */
bp_status bp_watch_for_frame(bp_device *device, struct bp_snapshot *snapshot, bp_error *error);

const char *bp_fault_name(unsigned fault);
/* The device keeps the text until this is called again. */
const char *bp_fault_text(bp_device *device, const struct bp_snapshot *snapshot);
/* BP_OK unless the snapshot shows a fault. */
bp_status bp_watch_check_fault(bp_device *device, const struct bp_snapshot *snapshot,
                               bp_error *error);

#endif
