/* What is waiting to be sent to a client, in the forms of IEEE 488.2, section 8. */
#ifndef HOST_SCPI_REPLY_H
#define HOST_SCPI_REPLY_H

#include <barepanel/base.h>

/* Starts out zero. The commas between values and the semicolons between answers come by themselves.
 */
struct reply {
    char *bytes;
    size_t size, capacity;
    size_t whole;   /* of the bytes, those of lines that have ended */
    char separator; /* before the next value; 0 at the start of a line */
    bool out_of_memory;
};

void reply_word(struct reply *reply, const char *word);
void reply_integer(struct reply *reply, int64_t value);
/* NAN is SCPI's 9.91E+37. */
void reply_number(struct reply *reply, double value);
/* Quoted, and with "?" for each character that is not printable ASCII. */
void reply_string(struct reply *reply, const char *text);
/* The same with the bytes beyond ASCII kept, for text that a client has sent. */
void reply_as_given(struct reply *reply, const char *text);
void reply_block(struct reply *reply, const uint8_t *bytes, size_t size);

void reply_end_answer(struct reply *reply);
/* A line without answers sends nothing. */
void reply_end_line(struct reply *reply);

/* Drops the first `size` bytes. */
void reply_sent(struct reply *reply, size_t size);
void reply_release(struct reply *reply);

#endif
