#include "scpi/syntax.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum {
    MNEMONIC_MAX = 12,
    END = -1
};

static int next(const struct scpi_message *message)
{
    return message->at < message->end ? (unsigned char)*message->at : END;
}

static bool take(struct scpi_message *message, char wanted)
{
    bool is_there = next(message) == wanted;
    message->at += is_there;
    return is_there;
}

/* To IEEE 488.2 every control character is white space. */
static bool is_space(int character)
{
    return character != END && character <= ' ';
}

static void skip_space(struct scpi_message *message)
{
    while (is_space(next(message)))
        message->at++;
}

static bool ends_unit(int character)
{
    return character == END || character == ';';
}

bool scpi_has_unit(struct scpi_message *message)
{
    do
        skip_space(message);
    while (take(message, ';'));
    return next(message) != END;
}

static enum scpi_code skip_mnemonic(struct scpi_message *message)
{
    const char *start = message->at;
    int first = next(message);
    if (!isalpha(first))
        return ends_unit(first) || is_space(first) || isdigit(first) || strchr(":?,'\"", first)
                   ? SCPI_SYNTAX
                   : SCPI_INVALID_CHARACTER;
    while (isalnum(next(message)) || next(message) == '_')
        message->at++;
    return message->at - start > MNEMONIC_MAX ? SCPI_MNEMONIC_TOO_LONG : SCPI_OK;
}

static enum scpi_code read_header(struct scpi_message *message, char header[SCPI_HEADER_BYTES])
{
    bool is_from_root = take(message, ':');
    const char *start = message->at;
    bool is_common = take(message, '*');
    do {
        enum scpi_code code = skip_mnemonic(message);
        if (code != SCPI_OK)
            return code;
    } while (!is_common && take(message, ':'));
    take(message, '?');
    int after = next(message);
    if (!ends_unit(after) && !is_space(after))
        return after == ','           ? SCPI_SEPARATOR
               : strchr("'\"", after) ? SCPI_HEADER_SEPARATOR
                                      : SCPI_INVALID_CHARACTER;

    if (snprintf(header, SCPI_HEADER_BYTES, "%s%.*s",
                 is_from_root || is_common ? "" : message->path, (int)(message->at - start),
                 start) >= SCPI_HEADER_BYTES) {
        *header = '\0';
        return SCPI_UNDEFINED_HEADER;
    }
    const char *colon = strrchr(header, ':');
    if (!is_common)
        snprintf(message->path, sizeof message->path, "%.*s", colon ? (int)(colon + 1 - header) : 0,
                 header);
    return SCPI_OK;
}

/* A NUL would cut the text short, and make another name or serial number of it. */
static enum scpi_code read_string(struct scpi_message *message, char *text)
{
    char quote = *message->at++;
    while (next(message) > 0) {
        if (take(message, quote) && next(message) != quote) {
            *text = '\0';
            return SCPI_OK;
        }
        *text++ = *message->at++;
    }
    return SCPI_INVALID_STRING;
}

size_t scpi_number_length(const char *text)
{
    static const char digits[] = "0123456789";
    size_t at = *text == '+' || *text == '-', count = strspn(text + at, digits);
    at += count;
    if (text[at] == '.') {
        size_t fraction = strspn(text + at + 1, digits);
        count += fraction;
        at += 1 + fraction;
    }
    if (count && tolower((unsigned char)text[at]) == 'e') {
        size_t exponent = at + 1 + (text[at + 1] == '+' || text[at + 1] == '-');
        if (isdigit((unsigned char)text[exponent]))
            at = exponent + strspn(text + exponent, digits);
    }
    return count ? at : 0;
}

static size_t copy_word(struct scpi_message *message, char *text)
{
    size_t length = 0;
    while (isgraph(next(message)) && !strchr(",;'\"", next(message)))
        text[length++] = *message->at++;
    text[length] = '\0';
    return length;
}

/* Wider than the standard's character data, so that crosstalk-b and 10s need no quotes. */
static enum scpi_code read_word(struct scpi_message *message, char *text)
{
    size_t length = copy_word(message, text);
    if (next(message) > '~')
        return SCPI_INVALID_CHARACTER;
    if (!length)
        return SCPI_SYNTAX;
    if (*text == '(')
        return SCPI_EXPRESSION_NOT_ALLOWED;
    if (*text == '#' && isdigit((unsigned char)text[1]))
        return SCPI_BLOCK_NOT_ALLOWED;
    skip_space(message);
    /* A unit may stand apart from its number. */
    if (scpi_number_length(text) == length && (isalpha(next(message)) || next(message) == '%')) {
        text[length] = ' ';
        copy_word(message, text + length + 1);
    }
    return SCPI_OK;
}

enum scpi_code scpi_read_unit(struct scpi_message *message, struct scpi_unit *unit)
{
    unit->count = 0;
    unit->header[0] = '\0';
    enum scpi_code code = read_header(message, unit->header);
    skip_space(message);
    if (code != SCPI_OK || ends_unit(next(message)))
        return code;

    char *text = unit->texts;
    do {
        if (unit->count == SCPI_PARAMETERS_MAX)
            return SCPI_PARAMETER_NOT_ALLOWED;
        skip_space(message);
        bool is_quoted = next(message) == '"' || next(message) == '\'';
        code = (is_quoted ? read_string : read_word)(message, text);
        if (code != SCPI_OK)
            return code;
        unit->parameters[unit->count++] = (struct scpi_parameter){text, is_quoted};
        text += strlen(text) + 1;
        skip_space(message);
    } while (take(message, ','));
    return ends_unit(next(message)) ? SCPI_OK : SCPI_SEPARATOR;
}

bool scpi_matches(const char *form, const char *header)
{
    if (!*form || *form == '?')
        return strcmp(form, header) == 0;
    bool is_optional = *form == '[';
    form += is_optional;
    size_t long_length = 1 + strcspn(form + 1, ":[]?");
    size_t short_length = strcspn(form, "abcdefghijklmnopqrstuvwxyz");
    size_t length = *header ? 1 + strcspn(header + 1, ":?") : 0;
    const char *rest = form + long_length + is_optional;
    bool is_this = (length == long_length || (length == short_length && length < long_length)) &&
                   strncasecmp(form, header, length) == 0;
    return (is_this && scpi_matches(rest, header + length)) ||
           (is_optional && scpi_matches(rest, header));
}
