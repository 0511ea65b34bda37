// A job while it runs: its search, and the saving of what that finds.
#pragma once

#include "store/jobs.h"
#include "store/store.h"

#include <pthread.h>

typedef enum { RUN_ON, RUN_PARKED, RUN_CANCELLED, RUN_COMPLETE } run_fate;

typedef struct {
    // Fixed once it is open.
    int64_t number;
    xs_matrix *matrix;
    size_t memory;
    double budget, earlier_progress, earlier_cpu_seconds; // earlier: before a restart or a parking
    double opened_at;

    pthread_mutex_t search_lock; // taken before the crew's lock
    xs_search *search;

    // Under the crew's lock.
    xs_search_status status;
    run_fate fate; // no task starts unless it is RUN_ON
    int busy;      // workers that are using it
    int64_t finished_tasks, last_turn;
    bool starved; // it has no task ready until another finishes

    // The keeper's alone.
    job_record job; // as last saved
    int64_t saved_revision;
    double saved_at, next_save; // none before next_save
    double saved_cpu_seconds;
    bool save_failed;
} job_run;

// Its result depends on nothing but its request, so it starts from zero after an interruption.
bool job_is_reproducible(const job_record *job);

// Takes the matrix over. `options` is the job's search, with the kernel and the threads filled in. On NULL,
// the job's state is JOB_FAILED if it can never run; otherwise storage failed, and it may be tried again.
job_run *run_open(shared_store *store, job_record *job, xs_matrix *matrix, xs_search_options options);
void run_free(job_run *run);

// Of the whole job, given the status of this run.
double run_progress(const job_run *run, const xs_search_status *status);
double run_seconds_left(const job_run *run, const xs_search_status *status);

// Stores the best circuit and the spent budget, offers the front to the cache, and gives the job the state
// that `fate` leads to. False if nothing was written.
bool run_save(shared_store *store, job_run *run, run_fate fate);
