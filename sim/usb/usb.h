/* The chip model as a USB device, for a command that uses the system's libusb and libftdi1. */
#ifndef SIM_USB_USB_H
#define SIM_USB_USB_H

#include "ftdi/chip.h"

#include <barepanel/base.h>

enum usb_trouble {
    USB_TROUBLE_NONE,
    USB_TROUBLE_ABSENT,        /* nothing is plugged in */
    USB_TROUBLE_NO_PERMISSION, /* the device node cannot be opened */
    USB_TROUBLE_BUSY,          /* another program has claimed the interface */
    USB_TROUBLE_BLANK_EEPROM,  /* as from the factory: a serial port, not a FIFO */
    USB_TROUBLE_NO_EEPROM,     /* the same, and writing changes nothing */
};

struct usb_options {
    enum ft_model model;
    const char *serial;
    enum usb_trouble trouble;
    const char *product;                 /* NULL for the factory's name */
    const struct usb_options *neighbour; /* one more chip on the bus, with no FPGA; or NULL */
};

/* Call first in main. Returns only in a process that runs under umockdev's preload library, and
 * starts the program again with the same arguments if this one does not. */
bp_status usb_enter_sandbox(char **argv, bp_error *error);

struct usb_session;

/* Attaches the device and starts `command`. Threads of its own serve the command's USB requests,
 * while the caller keeps clocking the chip. */
bp_status usb_session_start(struct ft_chip *chip, const struct usb_options *options, char **command,
                            struct usb_session **session, bp_error *error);
/* True, with the status that a shell would give, once the command has ended. Does not block. */
bool usb_session_ended(struct usb_session *session, int *exit_status);
void usb_session_signal(struct usb_session *session, int signal_number);
/* How often the command has claimed, detached or reconfigured a neighbour. */
unsigned usb_session_disturbances(struct usb_session *session);
/* Ends the command if it still runs. Call before freeing the chip. Accepts NULL. */
void usb_session_close(struct usb_session *session);

#endif
