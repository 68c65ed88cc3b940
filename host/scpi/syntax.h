/* The syntax of a program message (IEEE 488.2, section 7), and SCPI's tree of headers. */
#ifndef HOST_SCPI_SYNTAX_H
#define HOST_SCPI_SYNTAX_H

#include "scpi/status.h"

enum {
    SCPI_LINE_BYTES = 16384,
    SCPI_HEADER_BYTES = 128,
    SCPI_PARAMETERS_MAX = 66, /* a recipe, a serial number, and 32 names with their values */
};

struct scpi_parameter {
    const char *text; /* without its quotes */
    bool is_quoted;
};

/* One command or query. */
struct scpi_unit {
    char header[SCPI_HEADER_BYTES]; /* from the root, as it was spelt: "meas:CURRent?" */
    struct scpi_parameter parameters[SCPI_PARAMETERS_MAX];
    size_t count;
    char texts[SCPI_LINE_BYTES + SCPI_PARAMETERS_MAX];
};

/* What is left of a line of up to SCPI_LINE_BYTES. Start with an empty path. */
struct scpi_message {
    const char *at, *end;
    char path[SCPI_HEADER_BYTES]; /* where a header with no colon before it starts from */
};

/* Passes over white space and empty units. False at the end of the line. */
bool scpi_has_unit(struct scpi_message *message);
/* After an error the header is set if it was read whole, and else "". */
enum scpi_code scpi_read_unit(struct scpi_message *message, struct scpi_unit *unit);

/* `form` is written as manuals do, "SYSTem:ERRor[:NEXT]?": capitals are the short form, and what is
 * in brackets may be left out. It may also be a single word, such as "MAXimum". */
bool scpi_matches(const char *form, const char *header);

/* The length of the decimal number with which `text` begins; 0 if there is none. */
size_t scpi_number_length(const char *text);

#endif
