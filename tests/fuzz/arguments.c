/* The command line, with a word on each line. */
#include <string.h>

#include "arguments.h"
#include "fuzz.h"
#include "guard.h"

static tpk_map *map;

static void parse(const char *bytes, size_t size)
{
    char **words = NEW(char *, size + 2), *text = NEW(char, size + 1);
    int count = 0;
    memcpy(text, bytes, size);
    words[count++] = "topopack";
    for (char *word = strtok(text, "\n"); word; word = strtok(NULL, "\n"))
        words[count++] = word;
    const arguments args = parse_arguments(count, words, map);
    REQUIRE(args.input || args.help || args.version);
    for (tpk_option key = 0; key < tpk_option_count(); key++)
        REQUIRE(tpk_map_set_option(map, key, args.option[key]) == TPK_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    map = tpk_map_new();
    guarded(parse, data, size);
    tpk_map_free(map);
    return 0;
}
