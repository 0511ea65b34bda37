// The unfinished jobs, in the orders that the workers' keeper asks for.
#include "store/jobs.h"

#define SELECT_WAITING "SELECT number FROM jobs WHERE state = 'queued' AND NOT cancelling "

int64_t queue_oldest(database *db) {
    return db_integer(db, SELECT_WAITING "ORDER BY number LIMIT 1");
}

int64_t queue_shortest(database *db) {
    return db_integer(db, SELECT_WAITING "ORDER BY seconds * (1 - progress), number LIMIT 1");
}

// The longest job has the most chances to crash, so it is the likeliest cause.
int64_t queue_first_suspect(database *db) {
    return db_integer(db, SELECT_WAITING "AND suspect ORDER BY strikes DESC, seconds DESC, number LIMIT 1");
}

int64_t queue_next_cancelling(database *db, int64_t after) {
    return db_integer(
        db, "SELECT min(number) FROM jobs WHERE state IN ('queued', 'running') AND cancelling AND number > ?",
        sql_int(after));
}

void queue_cancel(database *db, int64_t number) {
    db_run(db, "UPDATE jobs SET cancelling = 1 WHERE number = ? AND ended_at IS NULL", sql_int(number));
}

void queue_take_back_running(database *db) {
    db_run(db, "UPDATE jobs SET state = 'queued' WHERE state = 'running'");
}
