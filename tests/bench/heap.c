/* Counts the heap of this program and of every library in it, by standing in for glibc's malloc. */
#include "figures.h"

#include <malloc.h>

void *__libc_malloc(size_t size);
void *__libc_calloc(size_t count, size_t size);
void *__libc_realloc(void *block, size_t size);
void __libc_free(void *block);

static long held, peak;

static void *counted(void *block)
{
    held += (long)malloc_usable_size(block);
    peak = held > peak ? held : peak;
    return block;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): glibc's names are reserved
void *malloc(size_t size)
{
    return counted(__libc_malloc(size));
}

void *calloc(size_t count, size_t size)
{
    return counted(__libc_calloc(count, size));
}

void *realloc(void *block, size_t size)
{
    held -= (long)malloc_usable_size(block);
    return counted(__libc_realloc(block, size));
}

void free(void *block)
{
    held -= (long)malloc_usable_size(block);
    __libc_free(block);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

void heap_reset_peak(void)
{
    held = peak = 0;
}

size_t heap_peak_bytes(void)
{
    return (size_t)peak;
}
