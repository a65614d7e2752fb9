#include "handover.h"

#ifdef FULL_COMMAND
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "input/points.h"
#include "input/tables.h"
#include "output/rendering.h"

static char **command_line;

static bool can_be_read_twice(const char *path)
{
    struct stat status;
    return strcmp(path, "-") != 0 && stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

static bool is_for_full_command(const char *table_path, bool may_hand_over_later)
{
    return is_workbook(table_path) || (may_hand_over_later && !can_be_read_twice(table_path));
}

/* By its start. */
static bool may_hold_wkt(const char *path)
{
    enum { LOOKED_AT = 1 << 16 };
    FILE *file = can_be_read_twice(path) ? fopen(path, "rb") : NULL;
    if (!file)
        return false;
    char *start = NEW(char, LOOKED_AT + 1), *out = start;
    const size_t size = fread(start, 1, LOOKED_AT, file);
    (void)fclose(file);
    for (size_t k = 0; k < size; k++) /* UTF-16 has zeros between its letters */
        if (start[k])
            *out++ = (char)toupper((unsigned char)start[k]);
    *out = '\0';
    for (const char *at = strchr(start, 'P'); at; at = strchr(at + 1, 'P'))
        if (is_wkt(at))
            return true;
    return false;
}

static bool reads_with_gdal(const arguments *args)
{
    const bool is_json = args->input && has_json_extension(args->input);
    const bool may_hand_over_later = is_json || args->base_map;
    bool found =
        (args->base_map && !has_json_extension(args->base_map)) || (is_json && args->dissolve) ||
        (args->input && !is_json && (has_map_extension(args->input) || may_hold_wkt(args->input)));
    const char *tables[] = {args->input,  args->edges,   args->cut_edges,
                            args->layout, args->matches, args->label_edits};
    for (size_t k = 0; k < LENGTH_OF(tables); k++)
        found |= tables[k] && is_for_full_command(tables[k], may_hand_over_later);
    for (size_t k = 0; k < args->data.count; k++)
        found |= is_for_full_command(args->data.item[k], may_hand_over_later);
    return found;
}

static bool needs_full_command(const arguments *args)
{
    bool found = args->crs || args->write_groups || reads_with_gdal(args);
    for (size_t k = 0; k < args->outputs.count; k++)
        found |= map_driver_for(args->outputs.item[k]) || is_rendered(args->outputs.item[k]);
    return found;
}

/* Beside this program if that can be found, and else by its bare name. */
static const char *path_of_full_command(const char *own_name)
{
    char own[PATH_MAX];
    if (!realpath("/proc/self/exe", own) && !(strchr(own_name, '/') && realpath(own_name, own)))
        return FULL_COMMAND;
    *strrchr(own, '/') = '\0';
    const char *beside = text_of("%s/%s", own, FULL_COMMAND);
    return access(beside, X_OK) == 0 ? beside : FULL_COMMAND;
}

void hand_over(void)
{
    clear_progress();
    execvp(path_of_full_command(command_line[0]), command_line);
    fail("this needs the program %s, which has GDAL and librsvg. It is built with this one and "
         "belongs beside it: %s",
         FULL_COMMAND, strerror(errno));
}

void hand_over_if_needed(const arguments *args, char **words)
{
    command_line = words;
    if (!args->help && !args->version && needs_full_command(args))
        hand_over();
}
#else
void hand_over(void) {}
void hand_over_if_needed(const arguments *args, char **words) { (void)args, (void)words; }
#endif
