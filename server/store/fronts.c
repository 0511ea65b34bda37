#include "store/fronts.h"

#include "store/matrices.h"

static circuit_ref read_ref(sqlite3_stmt *row) {
    return (circuit_ref){sqlite3_column_int64(row, 0), sqlite3_column_int(row, 1), sqlite3_column_int(row, 2),
                         sqlite3_column_int(row, 3)};
}

sqlite3_stmt *fronts_list(database *db, int64_t matrix_id, xs_model model) {
    return db_query(db,
                    "SELECT circuit_id, transform, depth, gate_count, found_by, submitted_by, created_at"
                    " FROM fronts JOIN circuits ON circuits.id = circuit_id"
                    " WHERE matrix_id = ? AND model = ? ORDER BY depth",
                    sql_int(matrix_id), sql_int(model));
}

bool fronts_next(database *db, sqlite3_stmt *list, front_point *point) {
    if (!db_next(db, list))
        return false;
    point->circuit = read_ref(list);
    db_copy_text(list, 4, point->found_by, sizeof point->found_by);
    db_copy_text(list, 5, point->submitted_by, sizeof point->submitted_by);
    point->created_at = sqlite3_column_int64(list, 6);
    return true;
}

circuit_ref fronts_best(database *db, int64_t matrix_id, xs_model model, xs_goal goal) {
    sqlite3_stmt *rows = db_query(
        db, "SELECT circuit_id, transform, depth, gate_count FROM fronts WHERE matrix_id = ? AND model = ?",
        sql_int(matrix_id), sql_int(model));
    circuit_ref best = {0};
    while (db_next(db, rows)) {
        circuit_ref point = read_ref(rows);
        if (!best.id || xs_goal_prefers(goal, point.depth, point.gate_count, best.depth, best.gate_count))
            best = point;
    }
    return best;
}

// The rival is replayed too, or a damaged circuit could keep a sound one out.
static bool has_room(database *db, int64_t matrix_id, const xs_matrix *matrix, const xs_circuit *circuit) {
    circuit_ref rival = fronts_best(db, matrix_id, circuit->model, (xs_goal){XS_GATES, circuit->depth});
    if (!rival.id || rival.depth > circuit->depth || rival.gate_count > circuit->gate_count)
        return true;
    xs_circuit_free(circuits_load(db, rival, circuit->model, matrix));
    return false;
}

static xs_circuit *derive(database *db, const xs_circuit *circuit, int transform) {
    xs_circuit *derived = circuit_transformed(circuit, transform);
    if (!derived)
        db_fail_no_memory(db);
    return derived;
}

bool fronts_wants(database *db, const front_candidate *candidate) {
    if (has_room(db, candidate->matrix_id, candidate->matrix, candidate->circuit))
        return true;
    if (candidate->circuit->model == XS_OUT_OF_PLACE)
        return false;
    xs_circuit *rewritten = derive(db, candidate->circuit, TRANSFORM_OUT_OF_PLACE);
    bool wanted = rewritten && has_room(db, candidate->matrix_id, candidate->matrix, rewritten);
    xs_circuit_free(rewritten);
    return wanted;
}

static void add_point(database *db, int64_t matrix_id, xs_model model, circuit_ref point) {
    db_run(db, "DELETE FROM fronts WHERE matrix_id = ? AND model = ? AND depth >= ? AND gate_count >= ?",
           sql_int(matrix_id), sql_int(model), sql_int(point.depth), sql_int(point.gate_count));
    db_run(db,
           "INSERT INTO fronts (matrix_id, model, depth, gate_count, circuit_id, transform) VALUES (?, ?, ?, "
           "?, ?, ?)",
           sql_int(matrix_id), sql_int(model), sql_int(point.depth), sql_int(point.gate_count),
           sql_int(point.id), sql_int(point.transform));
}

static bool offer_as(database *db, front_candidate *candidate, int64_t matrix_id, const xs_matrix *matrix,
                     int transform) {
    xs_circuit *derived = derive(db, candidate->circuit, transform);
    bool joins = derived && has_room(db, matrix_id, matrix, derived);
    xs_error error;
    if (joins && !xs_circuit_verify(derived, matrix, &error))
        db_fail(db, error.detail);
    if (joins && !db->failed) {
        if (!candidate->stored_as)
            candidate->stored_as = circuits_add(db, candidate->circuit, candidate->submitted_by).id;
        add_point(db, matrix_id, derived->model,
                  (circuit_ref){candidate->stored_as, transform, derived->depth, derived->gate_count});
    }
    xs_circuit_free(derived);
    return joins;
}

static void offer_to_relatives(database *db, front_candidate *candidate) {
    matrix_relative family[FAMILY_SIZE];
    for (int i = 1, count = matrices_family(db, candidate->matrix_id, family); i < count; i++) {
        xs_matrix *matrix = matrices_load(db, family[i].id);
        if (!matrix)
            continue;
        offer_as(db, candidate, family[i].id, matrix, family[i].transform);
        offer_as(db, candidate, family[i].id, matrix, family[i].transform | TRANSFORM_OUT_OF_PLACE);
        xs_matrix_free(matrix);
    }
}

bool fronts_offer(database *db, front_candidate *candidate) {
    bool joined = offer_as(db, candidate, candidate->matrix_id, candidate->matrix, 0);
    if (candidate->circuit->model == XS_IN_PLACE) {
        offer_as(db, candidate, candidate->matrix_id, candidate->matrix, TRANSFORM_OUT_OF_PLACE);
        if (joined)
            offer_to_relatives(db, candidate);
    }
    return joined;
}
