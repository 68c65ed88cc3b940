/*
 * Finding data files by name. A `kind` such as "panels" is a sub-folder of each folder in
 * $BAREPANEL_PATH (separated by colons) and then of the built-in data folder. A file's name there
 * is what precedes its ".yaml" or ".yml", in any letter case. The first folder that has it wins.
 */
#ifndef BP_BASE_DATA_H
#define BP_BASE_DATA_H

#include <barepanel/base.h>

bp_status bp_data_list(const char *kind, bp_names **names, bp_error *error);

/* Release *path with free(). BP_ERR_INPUT if there is no such name, with a message that calls
 * the thing `noun`: there is no pattern "wihte"; did you mean "white"? */
bp_status bp_data_find(const char *kind, const char *noun, const char *name, char **path,
                       bp_error *error);

/* True if a user's word can only be meant as a path: it has a slash or a YAML file's ending. */
bool bp_data_is_path(const char *word);

/* BP_ERR_INPUT if it is. */
bp_status bp_data_refuse_path(const char *noun, const char *word, bp_error *error);

#endif
