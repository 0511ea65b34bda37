#include "work/admission.h"

// A search this small may go ahead even when the memory is spoken for.
enum { SEATS = 8, SMALL_SEARCH_BYTES = 32 << 20 };

static bool load(database *db, int64_t number, const work_crew *crew, const serve_settings *settings,
                 admission *entry) {
    if (!jobs_load(db, number, &entry->job))
        return false;
    entry->matrix = matrices_load(db, entry->job.matrix_id);
    entry->options = entry->job.search;
    entry->options.isa = settings->isa;
    entry->options.threads = crew->worker_count;
    return !db->failed;
}

static size_t memory_of(const admission *entry) {
    return entry->matrix ? xs_search_memory(entry->matrix, &entry->options) : 0;
}

static bool fits(const work_crew *crew, const serve_settings *settings, const admission *entry) {
    size_t total = memory_of(entry);
    for (int i = 0; i < crew->run_count; i++)
        total += crew->runs[i]->memory;
    return total <= (size_t)settings->search_memory_mib << 20;
}

static bool turn_down(admission *entry) {
    xs_matrix_free(entry->matrix);
    return false;
}

static bool choose_oldest(database *db, work_crew *crew, const serve_settings *settings, admission *chosen) {
    if (crew->run_count >= SEATS || !load(db, queue_oldest(db), crew, settings, chosen))
        return false;
    return fits(crew, settings, chosen) || turn_down(chosen);
}

static bool is_much_shorter(work_crew *crew, const job_record *job) {
    double seconds = budget_seconds(&job->search) * (1 - job->progress);
    for (int i = 0; i < crew->run_count; i++) {
        run_view view = crew_view(crew, crew->runs[i]);
        if (2 * seconds >= run_seconds_left(crew->runs[i], &view.status))
            return false;
    }
    return true;
}

// A reproducible job would lose all its work, so it is never parked for room.
static void park_largest(work_crew *crew) {
    job_run *largest = NULL;
    for (int i = 0; i < crew->run_count; i++) {
        job_run *run = crew->runs[i];
        if (!job_is_reproducible(&run->job) && (!largest || run->memory > largest->memory))
            largest = run;
    }
    if (largest)
        crew_halt(crew, largest, RUN_PARKED);
}

static bool make_room(work_crew *crew, const serve_settings *settings, admission *entry) {
    while (!fits(crew, settings, entry) && entry->options.threads > 1)
        entry->options.threads /= 2;
    if (fits(crew, settings, entry) || memory_of(entry) <= SMALL_SEARCH_BYTES)
        return true;
    park_largest(crew);
    return turn_down(entry);
}

static bool holds_suspect(const work_crew *crew) {
    return crew->run_count == 1 && crew->runs[0]->job.suspect;
}

bool admission_choose(database *db, work_crew *crew, const serve_settings *settings, admission *chosen) {
    if (holds_suspect(crew) || crew->run_count == MAX_RUNS)
        return false;
    int64_t suspect = queue_first_suspect(db);
    if (suspect) {
        for (int i = 0; i < crew->run_count; i++)
            crew_halt(crew, crew->runs[i], RUN_PARKED);
        return !crew->run_count && load(db, suspect, crew, settings, chosen);
    }
    job_record shortest, oldest;
    if (!jobs_load(db, queue_shortest(db), &shortest) || !jobs_load(db, queue_oldest(db), &oldest))
        return false;
    // A parked job heads the queue, and must not take back the room that it was parked to make.
    if (!crew->run_count)
        return load(db, oldest.progress > 0 ? shortest.number : oldest.number, crew, settings, chosen);
    if (is_much_shorter(crew, &shortest))
        return load(db, shortest.number, crew, settings, chosen) && make_room(crew, settings, chosen);
    return choose_oldest(db, crew, settings, chosen);
}
