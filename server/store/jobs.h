// Stored jobs, and the queue that the unfinished ones form.
#pragma once

#include "store/circuits.h"
#include "store/matrices.h"

typedef enum { JOB_QUEUED, JOB_RUNNING, JOB_DONE, JOB_FAILED, JOB_CANCELLED, JOB_STATES } job_state;

enum { JOB_ID_SIZE = 33, JOB_HISTORY_LENGTH = 64, NO_BOUND = -1 };

typedef struct {
    int depth_bound, gate_bound;
    bool optimal;
} search_proof;

// Absent texts are empty.
typedef struct {
    int64_t number; // rises with each job; only the id is shown
    char id[JOB_ID_SIZE];
    int64_t matrix_id;
    char hash[HASH_SIZE];
    int rows, columns;
    xs_search_options search;
    bool use_cache, cached;
    char name[NAME_SIZE], submitted_by[USER_NAME_SIZE];
    int64_t start_circuit;
    int64_t created_at;

    // jobs_update writes these.
    job_state state;
    double progress, cpu_seconds_used;
    circuit_ref result; // the best so far, even if it misses max_depth
    search_proof proof;
    bool suspect;
    int crashes, strikes;
    char error_code[32], error_detail[sizeof((xs_error *)0)->detail];
    int64_t ended_at;

    bool cancelling;
    char found_by[FOUND_BY_SIZE]; // of the result
} job_record;

typedef struct {
    double cpu_seconds;
    int depth, gate_count;
} improvement;

const char *job_state_name(job_state state);
// JOB_STATES for an unknown name.
job_state job_state_named(const char *name, size_t length);

static inline bool job_has_ended(const job_record *job) {
    return job->state != JOB_QUEUED && job->state != JOB_RUNNING;
}

// A unit of work is about a millisecond, which puts both kinds of budget on one scale.
static inline double budget_seconds(const xs_search_options *search) {
    return search->work ? (double)search->work / 1000 : search->cpu_seconds;
}

// Gives the job its number, its id and its time.
void jobs_add(database *db, job_record *job);
void jobs_update(database *db, const job_record *job);

bool jobs_find(database *db, const char *id, job_record *job);
bool jobs_load(database *db, int64_t number, job_record *job);

// Each replaces `job` by one with the same request, if there is one: a job that has yet to end, or an answer
// from the cache with the same result and submitter that is no older than `since`.
bool jobs_find_unfinished_twin(database *db, job_record *job);
bool jobs_find_cached_twin(database *db, job_record *job, int64_t since);

// Fills `numbers` with jobs from before a number, newest first. Bit s of `states` admits state s.
int jobs_list(database *db, unsigned states, int64_t before, int64_t *numbers, int limit);
int64_t jobs_count(database *db, job_state state);

// Notes the job's present result in its history, which is kept short.
void jobs_note_improvement(database *db, const job_record *job);
void jobs_clear_history(database *db, int64_t number);
int jobs_history(database *db, int64_t number, improvement history[JOB_HISTORY_LENGTH]);

// Returns how many it removed, at most `limit`.
int jobs_expire(database *db, int64_t ended_before, int limit);

// The queue. Those that return a number return 0 if there is no such job.
int64_t queue_oldest(database *db);
int64_t queue_shortest(database *db);
int64_t queue_first_suspect(database *db);
int64_t queue_next_cancelling(database *db, int64_t after);
void queue_cancel(database *db, int64_t number);
void queue_take_back_running(database *db);
