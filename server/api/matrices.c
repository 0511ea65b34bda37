// Describing, reading and listing matrices.
#include "api/matrices.h"

#include "api/handlers.h"
#include "api/picture.h"
#include "api/query.h"
#include "input/names.h"
#include "store/fronts.h"

json_t *front_json(database *db, int64_t matrix_id, xs_model model) {
    json_t *points = json_array();
    front_point point;
    for (sqlite3_stmt *list = fronts_list(db, matrix_id, model); fronts_next(db, list, &point);)
        if (json_array_append_new(
                points, json_pack("{s:s, s:i, s:i, s:s, s:o, s:o}", "model", model_name(model), "depth",
                                  point.circuit.depth, "gate_count", point.circuit.gate_count, "found_by",
                                  point.found_by, "submitted_by", json_text_or_null(point.submitted_by),
                                  "created_at", json_time_or_null(point.created_at))) != 0)
            db_fail_no_memory(db);
    return points;
}

static json_t *record_json(database *db, const matrix_record *record, const xs_matrix *matrix) {
    double density = matrix ? (double)xs_matrix_weight(matrix) / matrix->rows / matrix->columns : 0;
    return json_pack("{s:s, s:o, s:i, s:i, s:i, s:f, s:o, s:o, s:{s:I, s:f}, s:o}", "hash", record->hash,
                     "name", json_text_or_null(record->name), "rows", record->rows, "columns",
                     record->columns, "rank", record->rank, "density", density, "circuits",
                     front_json(db, record->id, XS_IN_PLACE), "out_of_place_circuits",
                     front_json(db, record->id, XS_OUT_OF_PLACE), "effort", "jobs",
                     (json_int_t)record->job_count, "cpu_seconds", record->cpu_seconds, "created_at",
                     json_time_or_null(record->created_at));
}

static json_t *sizes_json(const xs_word_sizes *sizes) {
    json_t *list = json_array();
    for (int i = 0; i < sizes->count; i++)
        json_array_append_new(list, json_integer(sizes->sizes[i]));
    return list;
}

static json_t *structure_json(const xs_structure *is) {
    return json_pack("{s:i, s:i, s:i, s:b, s:b, s:b, s:b, s:b, s:b, s:o, s:o}", "weight", is->weight,
                     "heaviest_row", is->heaviest_row, "blocks", is->blocks, "invertible", is->invertible,
                     "involution", is->involution, "symmetric", is->symmetric, "lower_triangular",
                     is->lower_triangular, "upper_triangular", is->upper_triangular, "permutation",
                     is->permutation, "circulant", sizes_json(&is->circulant), "hadamard",
                     sizes_json(&is->hadamard));
}

static void reply_matrix(api_call *call, database *db, matrix_record *record, const xs_matrix *matrix) {
    xs_structure structure;
    if (!xs_matrix_structure(matrix, &structure, NULL)) {
        reply_no_memory(call);
        return;
    }
    record->rank = structure.rank;
    json_t *out = record_json(db, record, matrix);
    json_object_update(out, call->reading);
    if (json_object_set_new(out, "structure", structure_json(&structure)) != 0 ||
        json_object_set_new(out, "bits", bits_json(matrix)) != 0)
        db_fail_no_memory(db);
    reply_json(call, 200, out);
}

xs_matrix *load_named_matrix(api_call *call, database *db, matrix_record *record) {
    if (!matrices_find(db, call->argument, record)) {
        reply_problem(
            call, 404, "not_found",
            "This server has no matrix with the hash \"%.80s\". GET /v1/matrices lists those it has.",
            call->argument);
        return NULL;
    }
    if (!call_can_hold(call, record->rows, record->columns, 0))
        return NULL;
    xs_matrix *matrix = matrices_load(db, record->id);
    if (!matrix)
        reply_damaged_matrix(call);
    return matrix;
}

void get_matrix(api_call *call) {
    if (!query_takes_only(call, (const char *[]){NULL}))
        return;
    matrix_record record;
    database *db = store_read(call->app->store);
    xs_matrix *matrix = load_named_matrix(call, db, &record);
    if (matrix)
        reply_matrix(call, db, &record, matrix);
    xs_matrix_free(matrix);
    call_commit(call, db);
}

static bool keep_matrix(api_call *call, const job_request *request, const char *hash) {
    database *db = store_read(call->app->store);
    bool up_to_date = matrices_up_to_date(db, request->matrix, hash, request->name);
    if (!call_commit(call, db))
        return false;
    if (up_to_date)
        return true;
    db = store_write(call->app->store);
    matrices_put(db, request->matrix, hash, request->name);
    return call_commit(call, db);
}

void describe_matrix(api_call *call) {
    bool keep = true;
    job_request request;
    if (!query_flag(call, "store", &keep) || (keep && !call->may_write && !reply_forbidden(call)) ||
        !call_read_request(call, (const char *[]){"store", NULL}, false, &request))
        return;
    matrix_record record = {.rows = request.matrix->rows, .columns = request.matrix->columns};
    xs_matrix_hash(request.matrix, record.hash);
    if (!keep || keep_matrix(call, &request, record.hash)) {
        database *db = store_read(call->app->store);
        matrices_find(db, record.hash, &record);
        if (request.name)
            snprintf(record.name, sizeof record.name, "%s", request.name);
        reply_matrix(call, db, &record, request.matrix);
        call_commit(call, db);
    }
    request_clear(&request);
}

static void append_summary(database *db, json_t *items, const matrix_record *record) {
    xs_matrix *matrix = matrices_load_unchecked(db, record->id);
    json_t *item = record_json(db, record, matrix);
    bool drawn = json_object_set_new(item, "thumbnail", matrix ? thumbnail_json(matrix) : json_array()) == 0;
    if (json_array_append_new(items, item) != 0 || !drawn)
        db_fail_no_memory(db);
    xs_matrix_free(matrix);
}

void list_matrices(api_call *call) {
    page_request page;
    if (!query_takes_only(call, (const char *[]){"q", "limit", "cursor", NULL}) || !query_page(call, &page))
        return;
    database *db = store_read(call->app->store);
    sqlite3_stmt *list = matrices_list(db, query_text(call, "q"), page.before);
    json_t *items = json_array();
    matrix_record record;
    int64_t last = 0;
    for (int count = 0; count < page.limit && matrices_next(db, list, &record); count++) {
        append_summary(db, items, &record);
        last = record.position;
    }
    bool has_more = json_array_size(items) == (size_t)page.limit && matrices_next(db, list, &record);
    reply_json(call, 200, page_json(items, has_more ? last : 0));
    call_commit(call, db);
}
