#include "cli/cpus.h"
#include "cli/files.h"

#include <criterion/criterion.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char root[] = "/tmp/xorsmith-cgroup-XXXXXX";

static void enter_new_folder(void) {
    cr_assert_not_null(mkdtemp(root));
    cr_assert_eq(chdir(root), 0);
    cr_assert(folder_prepare("job/step", NULL) && folder_prepare("cpu/job", NULL));
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
    (void)status, (void)kind, (void)place;
    return remove(path);
}

static void remove_folder(void) {
    nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void put(const char *path, const char *text) {
    cr_assert(file_write(path, text, strlen(text), NULL));
}

TestSuite(cgroup, .init = enter_new_folder, .fini = remove_folder);

Test(cgroup, version_2_takes_the_tightest_ancestor_and_rounds_up) {
    put("member", "0::/job/step\n");
    put("job/step/cpu.max", "max 100000\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), INT_MAX);
    put("job/cpu.max", "250000 100000\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), 3);
    put("job/step/cpu.max", "5000 100000\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), 1);
}

Test(cgroup, version_1_reads_only_the_cpu_controller) {
    put("cpu/cpu.cfs_quota_us", "-1\n");
    put("cpu/cpu.cfs_period_us", "100000\n");
    put("cpu/job/cpu.cfs_quota_us", "200000\n");
    put("cpu/job/cpu.cfs_period_us", "50000\n");
    put("member", "3:cpuset:/job\n2:cpu,cpuacct:/\n0::/\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), INT_MAX);
    put("member", "3:cpuset:/\n2:cpu,cpuacct:/job\n0::/\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), 4);
}

Test(cgroup, a_container_sees_its_group_at_the_top) {
    put("member", "0::/docker/0123abcd\n");
    put("cpu.max", "200000 100000\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), 2);
}

Test(cgroup, missing_or_odd_files_set_no_limit) {
    cr_assert_eq(cgroup_cpu_quota("member", root), INT_MAX);
    put("member", "nonsense\n0::/\n");
    put("cpu.max", "100000 0\n");
    cr_assert_eq(cgroup_cpu_quota("member", root), INT_MAX);
}
