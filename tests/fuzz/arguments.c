/* The command line, with a word on each line. */
#include <string.h>

#include "arguments.h"
#include "fuzz.h"
#include "guard.h"

static tpk_sim *sim;
static tpk_map *map;

static void parse(const char *bytes, size_t size)
{
    char **words = NEW(char *, size + 2), *text = NEW(char, size + 1);
    int count = 0;
    memcpy(text, bytes, size);
    words[count++] = "topopack";
    for (char *word = strtok(text, "\n"); word; word = strtok(NULL, "\n"))
        words[count++] = word;
    const arguments args = parse_arguments(count, words, sim, map);
    REQUIRE(args.input || args.help || args.version);
    for (size_t k = 0; k < args.option_count; k++)
        REQUIRE(tpk_sim_set_option(sim, args.options[k].option, args.options[k].value) == TPK_OK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    sim = tpk_sim_new();
    map = tpk_map_new();
    guarded(parse, data, size);
    tpk_sim_free(sim);
    tpk_map_free(map);
    return 0;
}
