#include "scpi/reply.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void append(struct reply *reply, const void *bytes, size_t size)
{
    if (reply->size + size > reply->capacity) {
        size_t capacity = 2 * (reply->size + size);
        char *grown = realloc(reply->bytes, capacity);
        if (!grown) {
            reply->out_of_memory = true;
            return;
        }
        reply->bytes = grown;
        reply->capacity = capacity;
    }
    if (size)
        memcpy(reply->bytes + reply->size, bytes, size);
    reply->size += size;
}

void reply_word(struct reply *reply, const char *word)
{
    append(reply, &reply->separator, reply->separator != 0);
    append(reply, word, strlen(word));
    reply->separator = ',';
}

void reply_integer(struct reply *reply, int64_t value)
{
    char text[32];
    snprintf(text, sizeof text, "%" PRId64, value);
    reply_word(reply, text);
}

void reply_number(struct reply *reply, double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.10G", isinf(value) ? copysign(9.9e37, value) : value);
    reply_word(reply, isnan(value) ? "9.91E+37" : text);
}

static void quote(struct reply *reply, const char *text, bool ascii_only)
{
    reply_word(reply, "\"");
    for (; *text; text++) {
        unsigned char byte = (unsigned char)*text;
        if (byte == '"')
            append(reply, "\"\"", 2);
        else if (byte >= ' ' && byte != 0x7F && (byte < 0x80 || !ascii_only))
            append(reply, text, 1);
        else if (strncmp(text, "°", 2) == 0)
            append(reply, "deg", 3);
        else if ((byte & 0xC0) != 0x80) /* not for the later bytes of a character */
            append(reply, "?", 1);
    }
    append(reply, "\"", 1);
}

void reply_string(struct reply *reply, const char *text)
{
    quote(reply, text, true);
}

void reply_as_given(struct reply *reply, const char *text)
{
    quote(reply, text, false);
}

void reply_block(struct reply *reply, const uint8_t *bytes, size_t size)
{
    char head[32];
    snprintf(head, sizeof head, "#%d%zu", snprintf(NULL, 0, "%zu", size), size);
    reply_word(reply, head);
    append(reply, bytes, size);
}

void reply_end_answer(struct reply *reply)
{
    if (reply->separator)
        reply->separator = ';';
}

void reply_end_line(struct reply *reply)
{
    append(reply, "\n", reply->separator != 0);
    reply->separator = 0;
    reply->whole = reply->size;
}

void reply_sent(struct reply *reply, size_t size)
{
    reply->size -= size;
    reply->whole -= size < reply->whole ? size : reply->whole;
    if (size)
        memmove(reply->bytes, reply->bytes + size, reply->size);
}

void reply_release(struct reply *reply)
{
    free(reply->bytes);
    *reply = (struct reply){0};
}
