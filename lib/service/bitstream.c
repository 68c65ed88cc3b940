#include "service/bitstream.h"

#include "base/error.h"
#include "base/file.h"
#include "base/installation.h"

#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define IDCODE_LFE5UM5G_85F 0x81113043U
#define IDCODE_ECP5 0x01110043U
#define IDCODE_FAMILY_MASK 0x0FFF0FFFU

enum {
    FILE_BYTES_MAX = 16 << 20, /* the board's SPI flash */
    HEAD_BYTES = 4096,         /* holds the comments and the first commands */
    TAIL_BYTES = 64,
};

static const char *const variants[] = {"lvds-low", "lvds-high", "edp"};

static const uint8_t *find_word(const uint8_t *from, const uint8_t *to, const char *word)
{
    return from ? memmem(from, to - from, word, 4) : NULL;
}

/* After FF 00 and the comments come the preamble and the command VERIFY_ID. 0 if they do not. */
static uint32_t idcode_of(const uint8_t *bytes, size_t size)
{
    if (size < 2 || bytes[0] != 0xFF || bytes[1] != 0)
        return 0;
    const uint8_t *end = bytes + (size < HEAD_BYTES ? size : HEAD_BYTES);
    const uint8_t *at = find_word(find_word(bytes, end, "\xFF\xFF\xBD\xB3"), end, "\xE2\0\0\0");
    return at && end - at >= 8 ? (uint32_t)at[4] << 24 | at[5] << 16 | at[6] << 8 | at[7] : 0;
}

/* The last command is ISC_PROGRAM_DONE. A file may be padded with FF. */
static bool is_whole(const uint8_t *bytes, size_t size)
{
    while (size && bytes[size - 1] == 0xFF)
        size--;
    return find_word(bytes + (size > TAIL_BYTES ? size - TAIL_BYTES : 0), bytes + size,
                     "\x5E\0\0\0");
}

static bp_status check(const char *path, bp_error *error)
{
    uint8_t *bytes = NULL;
    size_t size = 0;
    BP_TRY(bp_file_read(path, FILE_BYTES_MAX, &bytes, &size, error));
    uint32_t idcode = idcode_of(bytes, size);
    bool whole = is_whole(bytes, size);
    free(bytes);
    if ((idcode & IDCODE_FAMILY_MASK) != IDCODE_ECP5)
        return bp_fail(error, BP_ERR_INPUT,
                       "%s is not an ECP5 bitstream; give a .bit file that ecppack wrote", path);
    if (idcode != IDCODE_LFE5UM5G_85F)
        return bp_fail(error, BP_ERR_INPUT,
                       "%s is for another ECP5 (IDCODE 0x%08X) than this board's LFE5UM5G-85F; "
                       "for another board, run openFPGALoader yourself",
                       path, idcode);
    if (!whole)
        return bp_fail(error, BP_ERR_INPUT, "%s is cut short; build or copy it again", path);
    return BP_OK;
}

static bp_status locate(const char *name, char *path, size_t capacity, bp_error *error)
{
    const char *folder = getenv("BAREPANEL_BITSTREAMS"), *variant = NULL;
    struct bp_path shipped = bp_installed(BP_PLACE_BITSTREAMS);
    if (!folder || !*folder)
        folder = shipped.text;
    for (size_t i = 0; i < BP_COUNT(variants); i++)
        if (strcasecmp(name, variants[i]) == 0)
            variant = variants[i];
    if (variant)
        snprintf(path, capacity, "%s/%s/barepanel.bit", folder, variant);
    else
        snprintf(path, capacity, "%s", name);

    struct stat about;
    /* A pipe would be empty by the time the loader came to it. */
    if (stat(path, &about) == 0)
        return S_ISREG(about.st_mode)
                   ? BP_OK
                   : bp_fail(error, BP_ERR_INPUT, "%s is not a plain file", path);
    if (variant)
        return bp_fail(error, BP_ERR_INPUT,
                       "%s is not there (%s: %s); run ./dev bitstream in the source tree, "
                       "or name its folder in BAREPANEL_BITSTREAMS",
                       variant, path, strerror(errno));
    return bp_fail(error, BP_ERR_INPUT, "%s: %s; give a .bit file, or a variant such as %s or %s",
                   name, strerror(errno), variants[0], variants[1]);
}

bp_status bp_bitstream_find(const char *name, char **path, bp_error *error)
{
    char found[PATH_MAX];
    BP_TRY(locate(name, found, sizeof found, error));
    BP_TRY(check(found, error));
    /* So that no name is taken for an option. */
    char *absolute = realpath(found, NULL);
    if (!absolute)
        return bp_fail(error, BP_ERR_INPUT, "%s: %s", found, strerror(errno));
    *path = absolute;
    return BP_OK;
}
