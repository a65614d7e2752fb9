#include "quota.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_PATH = 1024 };

/* The first two numbers of a file. What is missing, or "max", reads as 0. */
static void read_numbers(const char *folder, const char *name, long long number[2])
{
    char path[2 * LONGEST_PATH + 32], line[64] = "", *rest = NULL;
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (file) {
        if (!fgets(line, sizeof line, file))
            line[0] = '\0';
        (void)fclose(file);
    }
    number[0] = strtoll(line, &rest, 10);
    number[1] = strtoll(rest, NULL, 10);
}

static uint32_t quota_of_group(const char *folder)
{
    long long time[2], period[2];
    read_numbers(folder, "cpu.max", time);
    if (time[0] <= 0) {
        /* Version 1 of control groups. */
        read_numbers(folder, "cpu.cfs_quota_us", time);
        read_numbers(folder, "cpu.cfs_period_us", period);
        time[1] = period[0];
    }
    if (time[0] <= 0 || time[1] <= 0 || time[0] / time[1] >= UINT32_MAX)
        return UINT32_MAX;
    return (uint32_t)((time[0] - 1) / time[1] + 1);
}

/* A group is bound by all above it, and a container may see its own group as the root. */
static uint32_t least_on_the_way_up(const char *root, const char *controllers, const char *group)
{
    char folder[2 * LONGEST_PATH];
    (void)snprintf(folder, sizeof folder, "%s/%s%s", root, controllers, group);
    const size_t top = strlen(root) + 1 + strlen(controllers);
    uint32_t least = UINT32_MAX;
    for (;;) {
        const uint32_t quota = quota_of_group(folder);
        least = quota < least ? quota : least;
        char *slash = strrchr(folder, '/');
        if (!slash || (size_t)(slash - folder) < top)
            return least;
        *slash = '\0';
    }
}

uint32_t tpk_cpu_quota(const char *membership, const char *root)
{
    uint32_t least = UINT32_MAX;
    FILE *file = fopen(membership, "re");
    if (!file)
        return least;
    /* Each line is "number:controllers:group"; version 2 names no controllers. */
    for (char line[LONGEST_PATH]; fgets(line, sizeof line, file);) {
        line[strcspn(line, "\n")] = '\0';
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(controllers + 1, ':') : NULL;
        if (!group)
            continue;
        *group = '\0';
        if (controllers[1] && !strstr(controllers, "cpu"))
            continue;
        const uint32_t quota = least_on_the_way_up(root, controllers + 1, group + 1);
        least = quota < least ? quota : least;
    }
    (void)fclose(file);
    return least;
}
