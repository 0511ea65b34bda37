#include "cli/cpus.h"

#include "support/bits.h"

#include <limits.h>
#include <sched.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static int affinity_size(void) {
    cpu_set_t mask[8]; // 8192 CPUs, the most that Linux is built for
    if (sched_getaffinity(0, sizeof mask, mask) != 0)
        return (int)sysconf(_SC_NPROCESSORS_ONLN);
    return CPU_COUNT_S(sizeof mask, mask);
}

// The first or second number in the file; 0 if there is none, as in "max 100000".
static long long number_in(const char *folder, const char *name, bool second) {
    char path[PATH_MAX + 32], line[64];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "re");
    if (!file)
        return 0;
    char *rest = fgets(line, sizeof line, file);
    fclose(file);
    long long first = rest ? strtoll(line, &rest, 10) : 0;
    return second && rest ? strtoll(rest, NULL, 10) : first;
}

static int quota_of(const char *folder, bool unified) {
    long long quota = number_in(folder, unified ? "cpu.max" : "cpu.cfs_quota_us", false);
    long long period = number_in(folder, unified ? "cpu.max" : "cpu.cfs_period_us", unified);
    if (quota <= 0 || period <= 0)
        return INT_MAX;
    return (int)xs_clamp((quota - 1) / period + 1, 1, INT_MAX);
}

// A container may see only its own group, at the top of the mount; going up all the way finds that too.
static int tightest_quota(const char *mount, char *group, bool unified) {
    int tightest = INT_MAX;
    for (;;) {
        char folder[PATH_MAX];
        snprintf(folder, sizeof folder, "%s%s%s", mount, unified ? "" : "/cpu", group);
        tightest = xs_min(tightest, quota_of(folder, unified));
        char *last_step = strrchr(group, '/');
        if (!last_step)
            return tightest;
        *last_step = '\0';
    }
}

static bool lists_cpu(char *controllers) {
    while (controllers)
        if (strcmp(strsep(&controllers, ","), "cpu") == 0)
            return true;
    return false;
}

int cgroup_cpu_quota(const char *membership_file, const char *mount) {
    FILE *file = fopen(membership_file, "re");
    if (!file)
        return INT_MAX;
    int tightest = INT_MAX;
    char line[PATH_MAX / 2];
    while (fgets(line, sizeof line, file)) { // NUMBER:CONTROLLERS:GROUP
        line[strcspn(line, "\n")] = '\0';
        char *group = line;
        strsep(&group, ":");
        char *controllers = strsep(&group, ":");
        if (!group)
            continue;
        bool unified = *controllers == '\0';
        if (unified || lists_cpu(controllers))
            tightest = xs_min(tightest, tightest_quota(mount, group, unified));
    }
    fclose(file);
    return tightest;
}

int usable_cpus(void) {
    return xs_max(1, xs_min(affinity_size(), cgroup_cpu_quota("/proc/self/cgroup", "/sys/fs/cgroup")));
}
