#include "store/efforts.h"

effort efforts_find(database *db, int64_t matrix_id, const xs_search_options *search) {
    sqlite3_stmt *row = db_query(
        db,
        "SELECT sum(runs), max(seconds), max(seed = ?), max(depth_bound), max(gate_bound), max(optimal) FROM "
        "efforts"
        " WHERE matrix_id = ? AND model = ? AND objective = ? AND max_depth = ? AND search_version = ?",
        sql_int((int64_t)search->seed), sql_int(matrix_id), sql_int(search->model),
        sql_int(search->goal.objective), sql_int(search->goal.max_depth), sql_int(XS_SEARCH_VERSION));
    if (!db_next(db, row))
        return (effort){0};
    return (effort){
        .runs = sqlite3_column_int64(row, 0),
        .most_seconds = sqlite3_column_double(row, 1),
        .seed_tried = sqlite3_column_int(row, 2),
        .proof = {sqlite3_column_int(row, 3), sqlite3_column_int(row, 4), sqlite3_column_int(row, 5)}};
}

void efforts_add(database *db, const job_record *job) {
    const xs_search_options *search = &job->search;
    matrix_relative family[FAMILY_SIZE] = {{job->matrix_id, 0}};
    int count = search->model == XS_IN_PLACE ? matrices_family(db, job->matrix_id, family) : 1;
    for (int i = 0; i < count; i++)
        db_run(db,
               "INSERT INTO efforts (matrix_id, model, objective, max_depth, search_version, seed, seconds,"
               " runs, depth_bound, gate_bound, optimal) VALUES (?, ?, ?, ?, ?, ?, ?, 1, ?, ?, ?)"
               " ON CONFLICT DO UPDATE SET runs = runs + 1, seconds = max(seconds, excluded.seconds),"
               " depth_bound = max(depth_bound, excluded.depth_bound),"
               " gate_bound = max(gate_bound, excluded.gate_bound), optimal = max(optimal, excluded.optimal)",
               sql_int(family[i].id), sql_int(search->model), sql_int(search->goal.objective),
               sql_int(search->goal.max_depth), sql_int(XS_SEARCH_VERSION), sql_int((int64_t)search->seed),
               sql_real(budget_seconds(search)), sql_int(job->proof.depth_bound),
               sql_int(job->proof.gate_bound), sql_int(job->proof.optimal));
}
