#include "scpi/command.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static enum scpi_code read_in_base(struct call *call, const char *text, double *value)
{
    int letter = toupper((unsigned char)text[1]);
    int base = letter == 'H' ? 16 : letter == 'Q' ? 8 : letter == 'B' ? 2 : 0;
    char *end = NULL;
    if (base && isxdigit((unsigned char)text[2]))
        *value = (double)strtoull(text + 2, &end, base);
    return end && !*end ? SCPI_OK : refuse(call, SCPI_INVALID_IN_NUMBER, "%s", text);
}

static enum scpi_code read_decimal(struct call *call, const char *text, const char *unit,
                                   double *value)
{
    size_t length = scpi_number_length(text);
    if (!length)
        return refuse(call, SCPI_DATA_TYPE, "%s is not a number", text);
    const char *suffix = text + length + (text[length] == ' ');
    if (strcmp(suffix, "%") == 0)
        suffix = "PCT";
    if (*suffix && !isalpha((unsigned char)*suffix))
        return refuse(call, SCPI_INVALID_IN_NUMBER, "%s", text);
    if (*suffix && !unit)
        return refuse(call, SCPI_SUFFIX_NOT_ALLOWED, "%s", text);
    if (*suffix && strcasecmp(suffix, unit) != 0)
        return refuse(call, SCPI_INVALID_SUFFIX, "%s: the unit is %s", text, unit);
    *value = strtod(text, NULL);
    return SCPI_OK;
}

static enum scpi_code read_number(struct call *call, size_t index, struct range range,
                                  double *value)
{
    const char *text = call->parameters[index].text;
    if (call->parameters[index].is_quoted)
        return refuse(call, SCPI_DATA_TYPE, "a number has no quotes");
    *value = scpi_matches("MINimum", text) ? range.min : range.max;
    if (scpi_matches("MINimum", text) || scpi_matches("MAXimum", text))
        return SCPI_OK;
    return *text == '#' ? read_in_base(call, text, value)
                        : read_decimal(call, text, range.unit, value);
}

static enum scpi_code check_range(struct call *call, double value, struct range range)
{
    if (value >= range.min && value <= range.max)
        return SCPI_OK;
    return refuse(call, SCPI_OUT_OF_RANGE, "%g is not from %g to %g", value, range.min, range.max);
}

enum scpi_code take_number(struct call *call, size_t index, struct range range, double *value)
{
    SCPI_TRY(read_number(call, index, range, value));
    return check_range(call, *value, range);
}

enum scpi_code take_integer(struct call *call, size_t index, long min, long max, long *value)
{
    struct range range = {.min = (double)min, .max = (double)max};
    double number = 0;
    SCPI_TRY(read_number(call, index, range, &number));
    SCPI_TRY(check_range(call, round(number), range));
    *value = lround(number);
    return SCPI_OK;
}

enum scpi_code take_choice(struct call *call, size_t index, const char *const *forms,
                           size_t *choice)
{
    char all[128] = "";
    for (*choice = 0; forms[*choice]; ++*choice) {
        if (scpi_matches(forms[*choice], call->parameters[index].text))
            return SCPI_OK;
        size_t length = strlen(all);
        snprintf(all + length, sizeof all - length, "%s%s", length ? "|" : "", forms[*choice]);
    }
    return refuse(call, SCPI_ILLEGAL_VALUE, "%.80s is not %s", call->parameters[index].text, all);
}

/* SCPI rounds a number, and takes all but 0 for ON. */
enum scpi_code take_switch(struct call *call, size_t index, bool *on)
{
    double number = 0;
    size_t choice = 0;
    if (scpi_number_length(call->parameters[index].text))
        SCPI_TRY(read_number(call, index, (struct range){0}, &number));
    else
        SCPI_TRY(take_choice(call, index, (const char *const[]){"OFF", "ON", NULL}, &choice));
    *on = choice || round(number) != 0;
    return SCPI_OK;
}

struct value plain_value(const struct call *call, size_t index)
{
    const struct scpi_parameter *parameter = &call->parameters[index];
    struct value value;
    if (!parameter->is_quoted && scpi_number_length(parameter->text) == strlen(parameter->text))
        snprintf(value.text, sizeof value.text, "%.15g", strtod(parameter->text, NULL));
    else
        snprintf(value.text, sizeof value.text, "%s", parameter->text);
    return value;
}

enum scpi_code check_pairs(struct call *call, size_t first)
{
    if (call->count > first && (call->count - first) % 2)
        return refuse(call, SCPI_MISSING_PARAMETER, "%.80s has no value",
                      call->parameters[call->count - 1].text);
    return SCPI_OK;
}

enum scpi_code reply_catalog(struct call *call, bp_status (*list)(bp_names **, bp_error *))
{
    bp_names *names = NULL;
    LIBRARY_TRY(list(&names, &call->error));
    for (size_t i = 0; i < bp_names_count(names); i++)
        reply_string(call->reply, bp_names_get(names, i));
    bp_names_free(names);
    return SCPI_OK;
}
