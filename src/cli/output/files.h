/* Writing files whole or not at all. Each is written under a temporary name beside its place, and
 * all are renamed once all are complete. The path "-" is standard output. */
#ifndef CLI_FILES_H
#define CLI_FILES_H

#include <stdio.h>

#include "base.h"

/* Makes a signal remove the temporary files. */
void guard_files(void);

/* Marks a file as one that must not be overwritten. Accepts NULL. */
void protect_input(const char *path);

/* Fails if writing here cannot work or would destroy an input, so that it shows before the run. */
void check_output(const char *path);

/* The path with its links followed. The file itself need not exist. */
const char *followed(const char *path);

FILE *begin_file(const char *path);
void end_file(FILE *file);

/* A free name beside the output, for a file that another library makes. That file is removed at the
 * end, or by a signal. */
const char *scratch_path(const char *output, const char *extension);

/* For a file that would be stale once the others are in place. */
void remove_on_commit(const char *path);

void commit_files(void);
void discard_files(void);

#endif
