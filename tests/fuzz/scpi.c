#include "fuzz.h"
#include "scpi/syntax.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct scpi_unit unit;
    struct scpi_message message = {.at = (const char *)data, .end = (const char *)data + size};
    while (size <= SCPI_LINE_BYTES && scpi_has_unit(&message)) {
        const char *before = message.at;
        if (scpi_read_unit(&message, &unit) != SCPI_OK)
            break;
        insist(before < message.at && message.at <= message.end && *unit.header);
        if (scpi_matches("MEASure[:SCALar]:VOLTage[:DC]?", unit.header))
            insist(strcasestr(unit.header, ":volt") && strchr(unit.header, '?'));
        for (size_t i = 0; i < unit.count; i++)
            insist(scpi_number_length(unit.parameters[i].text) <= strlen(unit.parameters[i].text));
    }
    return 0;
}
