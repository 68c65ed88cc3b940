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

void reply_string(struct reply *reply, const char *text)
{
    reply_word(reply, "\"");
    for (; *text; text++) {
        bool goes_on_in_utf8 = (*text & 0xC0) == 0x80;
        if (*text == '"')
            append(reply, text, 1);
        append(reply, *text >= ' ' && *text <= '~' ? text : "?", !goes_on_in_utf8);
    }
    append(reply, "\"", 1);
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
