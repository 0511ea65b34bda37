// The worker threads, and the runs that they share. Only the keeper adds and removes runs, so it may read
// `runs` and `run_count` without the lock.
#pragma once

#include "work/crash.h"
#include "work/run.h"

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t task_ready, keeper_needed;
    job_run *runs[MAX_RUNS];
    int run_count;
    int64_t turns;
    bool nudged, dismissed;
    pthread_t *workers;
    int worker_count;
} work_crew;

// What the keeper sees of a run.
typedef struct {
    xs_search_status status;
    run_fate fate;
    bool at_rest; // its fate is settled and no worker uses it
} run_view;

// Call crew_dismiss whether or not it succeeds.
bool crew_start(work_crew *crew, int workers, xs_error *error);
// Waits for the tasks under way. The runs stay.
void crew_dismiss(work_crew *crew);

void crew_add(work_crew *crew, job_run *run);
void crew_remove(work_crew *crew, job_run *run);
run_view crew_view(work_crew *crew, const job_run *run);
// Hands out no more of the run's tasks. Of two fates, the later in their enumeration holds.
void crew_halt(work_crew *crew, job_run *run, run_fate fate);

// The keeper sleeps until it is nudged, as it is when a run comes to rest.
void crew_nudge(work_crew *crew);
void crew_await_nudge(work_crew *crew, double seconds);

// Brings the progress of a running job up to the moment.
void crew_refresh(work_crew *crew, job_record *job);
