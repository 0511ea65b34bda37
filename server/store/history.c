// How a job's result improved.
#include "store/jobs.h"

void jobs_note_improvement(database *db, const job_record *job) {
    db_run(db, "INSERT INTO improvements (job, cpu_seconds, depth, gate_count) VALUES (?, ?, ?, ?)",
           sql_int(job->number), sql_real(job->cpu_seconds_used), sql_int(job->result.depth),
           sql_int(job->result.gate_count));
    db_run(db,
           "DELETE FROM improvements WHERE id IN"
           " (SELECT id FROM improvements WHERE job = ? ORDER BY id DESC LIMIT -1 OFFSET ?)",
           sql_int(job->number), sql_int(JOB_HISTORY_LENGTH));
}

void jobs_clear_history(database *db, int64_t number) {
    db_run(db, "DELETE FROM improvements WHERE job = ?", sql_int(number));
}

int jobs_history(database *db, int64_t number, improvement history[JOB_HISTORY_LENGTH]) {
    sqlite3_stmt *rows =
        db_query(db, "SELECT cpu_seconds, depth, gate_count FROM improvements WHERE job = ? ORDER BY id",
                 sql_int(number));
    int count = 0;
    while (count < JOB_HISTORY_LENGTH && db_next(db, rows))
        history[count++] = (improvement){sqlite3_column_double(rows, 0), sqlite3_column_int(rows, 1),
                                         sqlite3_column_int(rows, 2)};
    return count;
}
