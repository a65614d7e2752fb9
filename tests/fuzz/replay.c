/* Feeds a target every file of a folder, in place of libFuzzer. */
#include <dirent.h>

#include "fuzz.h"

int main(int count, char **words)
{
    static uint8_t data[1 << 16];
    REQUIRE(count == 2);
    DIR *folder = opendir(words[1]);
    REQUIRE(folder);
    size_t replayed = 0;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        char path[4096];
        snprintf(path, sizeof path, "%s/%s", words[1], entry->d_name);
        FILE *file = fopen(path, "rb");
        REQUIRE(file);
        LLVMFuzzerTestOneInput(data, fread(data, 1, sizeof data, file));
        fclose(file);
        replayed++;
    }
    closedir(folder);
    return replayed == 0;
}
