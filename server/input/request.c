#include "input/request.h"

#include "input/fields.h"
#include "input/forms.h"

#include <stdlib.h>
#include <string.h>

static char *decode(const char *bytes, size_t length, xs_error *error) {
    char *text = length <= REQUEST_MAX_BYTES ? xs_decode_text(bytes, length, error) : NULL;
    if (length <= REQUEST_MAX_BYTES && (!text || strlen(text) <= REQUEST_MAX_BYTES))
        return text;
    free(text);
    xs_fail(error, XS_TOO_LARGE, "The input is over the limit of %d MiB; rows as bit strings take less room.",
            REQUEST_MAX_BYTES >> 20);
    return NULL;
}

static json_t *present(const document *json, const char *name) {
    json_t *value = json_object_get(json->root, name);
    return json_is_null(value) ? NULL : value;
}

static const char *circuit_option(const request_source *source) {
    for (int i = 0; i < source->option_count; i++)
        if (strcmp(source->options[i].name, "circuit") == 0)
            return source->options[i].value ? source->options[i].value : "";
    return NULL;
}

// Reads the circuit, if there is one, and takes the matrix from it if there is none yet.
static bool read_circuit(const form_reader *reader, const json_t *field, job_request *request) {
    const char *option = circuit_option(reader->source), *matrix_form = reader->reading->form;
    if (!field && !option)
        return request->matrix ||
               xs_fail(reader->error, XS_INVALID_MATRIX,
                       "The request has no \"matrix\"; try {\"matrix\": [\"10\", \"11\"]}.");
    request->circuit =
        option ? request_read_circuit(option, strlen(option), request->matrix, reader->reading, reader->error)
               : form_circuit(reader, field, request->matrix);
    if (!request->circuit)
        return false;
    reader->reading->form = request->matrix ? matrix_form : "circuit";
    if (request->circuit->model == XS_OUT_OF_PLACE && request->search.model == XS_IN_PLACE &&
        !reader->source->any_circuit_model)
        return xs_fail(reader->error, XS_INVALID_OPTION,
                       "The circuit is out of place, since its gates write new signals, but the job is in "
                       "place; set model to \"out-of-place\".");
    if (!request->matrix)
        request->matrix = xs_circuit_matrix(request->circuit);
    return request->matrix || xs_fail_no_memory(reader->error);
}

static bool read_json(const form_reader *reader, job_request *request) {
    if (!fields_read(reader->json->root, reader->source, request, reader->error))
        return false;
    json_t *matrix = present(reader->json, "matrix");
    if (matrix)
        request->matrix = form_matrix(reader, matrix);
    return (!matrix || request->matrix) && read_circuit(reader, present(reader->json, "circuit"), request);
}

static bool read_text(const char *text, const request_source *source, job_request *request,
                      xs_reading *reading, xs_error *error) {
    document json = {0};
    form_reader reader = {&json, source, reading, error};
    if (!document_is_json(text)) {
        if (fields_read(NULL, source, request, error))
            request->matrix = xs_read_matrix(text, reading, error);
        return request->matrix && read_circuit(&reader, NULL, request);
    }
    bool good = document_open(&json, text, error) && read_json(&reader, request);
    document_close(&json);
    return good;
}

bool request_read(const request_source *source, job_request *request, xs_error *error) {
    xs_error unwanted;
    error = error ? error : &unwanted;
    *request = (job_request){.search = xs_search_defaults(), .cache = true};
    xs_reading reading = {0};
    char *text = decode(source->body, source->length, error);
    bool good = text && read_text(text, source, request, &reading, error);
    free(text);
    request->form = reading.form;
    if (good && reading.note[0]) {
        request->note = strdup(reading.note);
        good = request->note || xs_fail_no_memory(error);
    }
    if (!good)
        request_clear(request);
    return good;
}

void request_clear(job_request *request) {
    xs_matrix_free(request->matrix);
    xs_circuit_free(request->circuit);
    free(request->name);
    free(request->note);
    *request = (job_request){0};
}

xs_circuit *request_read_circuit(const char *text, size_t length, const xs_matrix *matrix,
                                 xs_reading *reading, xs_error *error) {
    xs_error unwanted;
    error = error ? error : &unwanted;
    char *decoded = xs_decode_text(text, length, error);
    if (!decoded && error->status == XS_INVALID_MATRIX)
        error->status = XS_WRONG_CIRCUIT;
    xs_circuit *circuit = decoded ? form_circuit_text(decoded, matrix, reading, error) : NULL;
    free(decoded);
    return circuit;
}
