// A job's or a matrix's best circuit, as a file.
#include "api/files.h"
#include "api/handlers.h"
#include "api/jobs.h"
#include "api/matrices.h"
#include "api/query.h"
#include "input/names.h"
#include "store/fronts.h"

#include <limits.h>
#include <string.h>

typedef struct {
    const xs_format *format;
    xs_export_options options;
} export_request;

static bool query_export(api_call *call, export_request *export) {
    const char *format = query_text(call, "format"), *permutation = query_text(call, "permutation");
    xs_error error;
    *export = (export_request){format ? xs_format_named(format, &error) : xs_format_at(0),
                               {.relabel = permutation && strcmp(permutation, "relabel") == 0}};
    if (!export->format)
        return reply_error(call, &error);
    return !permutation || export->options.relabel || strcmp(permutation, "swap") == 0 ||
           reply_problem(call, 422, "invalid_option", "permutation must be swap or relabel, not \"%.80s\".",
                         permutation);
}

static void reply_export(api_call *call, const xs_circuit *circuit, export_request *export,
                         const char *name) {
    export->options.name = *name ? name : NULL;
    size_t length;
    xs_error error;
    char *text = xs_export(circuit, export->format, &export->options, &length, &error);
    if (!text) {
        reply_error(call, &error);
        return;
    }
    reply_text(call, 200, export->format->media_type, text, length);
    reply_tag(call);
    char file_name[HEADER_VALUE_SIZE / 2];
    xs_export_file_name(export->format, export->options.name, file_name, sizeof file_name);
    reply_header(call, "Content-Disposition", "attachment; filename=\"%s\"", file_name);
    call->reply.repeatable = call->reply.status < 400;
}

static bool require_result(api_call *call, const job_record *job) {
    return job_has_result(job) ||
           reply_problem(call, 404, "not_found", "This job is %s and has no circuit%s. %s",
                         job_state_name(job->state), job_has_ended(job) ? "" : " yet",
                         job_has_ended(job) ? job->error_detail : "Wait for it with ?wait=.");
}

void get_job_circuit(api_call *call) {
    export_request export;
    if (!query_takes_only(call, (const char *[]){"format", "permutation", NULL}) ||
        !query_export(call, &export))
        return;
    job_record job;
    database *db = store_read(call->app->store);
    xs_circuit *circuit =
        find_job(call, db, &job) && require_result(call, &job) ? load_result(call, db, &job, NULL) : NULL;
    if (call_commit(call, db) && circuit)
        reply_export(call, circuit, &export, job.name);
    xs_circuit_free(circuit);
}

static bool query_goal(api_call *call, xs_model *model, xs_goal *goal) {
    const char *model_text = query_text(call, "model"), *objective_text = query_text(call, "objective");
    int64_t max_depth = XS_ANY_DEPTH;
    xs_error error;
    if ((model_text && !model_named(model_text, model, &error)) ||
        (objective_text && !objective_named(objective_text, &goal->objective, &error)))
        return reply_error(call, &error);
    if (!query_integer(call, "max_depth", 0, &max_depth))
        return false;
    goal->max_depth = max_depth < INT_MAX ? (int)max_depth : INT_MAX;
    return true;
}

static xs_circuit *load_best(api_call *call, database *db, const matrix_record *record,
                             const xs_matrix *matrix, xs_model model, xs_goal goal) {
    circuit_ref best = fronts_best(db, record->id, model, goal);
    if (!best.id)
        reply_problem(call, 404, "not_found",
                      "The cache has no %s circuit for this matrix. POST it to /v1/jobs.", model_name(model));
    else if (!xs_goal_admits(goal, best.depth))
        reply_problem(call, 404, "not_found",
                      "No cached circuit is within max_depth %d. The least depth is %d.", goal.max_depth,
                      best.depth);
    else if (call_can_hold(call, record->rows, record->columns, best.gate_count))
        return circuits_load(db, best, model, matrix);
    return NULL;
}

void get_matrix_circuit(api_call *call) {
    export_request export;
    xs_model model = XS_IN_PLACE;
    xs_goal goal = {XS_DEPTH, XS_ANY_DEPTH};
    if (!query_takes_only(
            call, (const char *[]){"objective", "model", "max_depth", "format", "permutation", NULL}) ||
        !query_export(call, &export) || !query_goal(call, &model, &goal))
        return;
    matrix_record record;
    database *db = store_read(call->app->store);
    xs_matrix *matrix = load_named_matrix(call, db, &record);
    xs_circuit *circuit = matrix ? load_best(call, db, &record, matrix, model, goal) : NULL;
    if (call_commit(call, db) && circuit)
        reply_export(call, circuit, &export, record.name);
    xs_circuit_free(circuit);
    xs_matrix_free(matrix);
}
