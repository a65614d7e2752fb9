/* The share of the CPUs that Linux's control groups grant, as in a container. */
#ifndef TPK_QUOTA_H
#define TPK_QUOTA_H

#include <stdint.h>

/* In whole CPUs, rounded up; UINT32_MAX without a quota. `membership` is the file that names the
 * process's groups, and `root` is where they are mounted. */
uint32_t tpk_cpu_quota(const char *membership, const char *root);

#endif
