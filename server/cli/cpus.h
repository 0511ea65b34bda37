// How many CPUs the process may really use, which on a cluster or in a container is not the machine's count.
#pragma once

// The smaller of the affinity mask's size and the cgroup quota; at least 1.
int usable_cpus(void);

// The tightest quota on the process's cgroup (version 1 or 2) and those above it, rounded up to whole CPUs,
// or INT_MAX. The arguments are /proc/self/cgroup and /sys/fs/cgroup, except in tests.
int cgroup_cpu_quota(const char *membership_file, const char *mount);
