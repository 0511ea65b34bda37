#include "client/cache.h"

#include "input/names.h"
#include "input/request.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>

// Walks the front from its smallest circuit to its shallowest, asking each time for one layer less.
client_outcome cache_fetch(client *daemon, const xs_matrix *matrix, xs_model model, double patience,
                           xs_front *front, xs_error *error) {
    char hash[XS_HASH_LENGTH + 1], depth_limit[32] = "";
    xs_matrix_hash(matrix, hash);
    for (int last_depth = INT32_MAX; last_depth > 1;) {
        char path[256];
        snprintf(path, sizeof path, "/v1/matrices/%s/circuit?objective=gates&model=%s%s", hash,
                 model_name(model), depth_limit);
        client_reply reply;
        client_outcome outcome = client_request(daemon, path, NULL, patience, &reply, error);
        if (outcome != CLIENT_OK)
            return outcome == CLIENT_NOT_FOUND ? CLIENT_OK : outcome;
        xs_circuit *circuit = request_read_circuit(reply.body, reply.length, matrix, NULL, error);
        free(reply.body);
        if (!circuit)
            return CLIENT_REFUSED;
        if (circuit->model != model || circuit->depth >= last_depth) {
            xs_circuit_free(circuit);
            break;
        }
        last_depth = circuit->depth;
        snprintf(depth_limit, sizeof depth_limit, "&max_depth=%d", last_depth - 1);
        xs_front_offer(front, circuit);
    }
    return CLIENT_OK;
}

static void write_rows(FILE *body, const xs_matrix *matrix) {
    for (int i = 0; i < matrix->rows; i++) {
        fputs(i > 0 ? ", \"" : "\"", body);
        for (int j = 0; j < matrix->columns; j++)
            fputc(xs_matrix_get(matrix, i, j) ? '1' : '0', body);
        fputc('"', body);
    }
}

// Written as a stream: a tree of a million gates would take fifty times the text's size.
static bool write_offer(FILE *body, const xs_matrix *matrix, const char *circuit_json, const char *name) {
    fputc('{', body);
    if (name) {
        json_t *label = json_string(name);
        fputs("\"name\": ", body);
        int failure = json_dumpf(label, body, JSON_ENCODE_ANY);
        json_decref(label);
        if (failure)
            return false;
        fputs(",\n", body);
    }
    fputs("\"matrix\": [", body);
    write_rows(body, matrix);
    fprintf(body, "],\n\"circuit\": %s}\n", circuit_json);
    return !ferror(body);
}

char *cache_offer_body(const xs_matrix *matrix, const xs_circuit *circuit, const char *name,
                       xs_error *error) {
    size_t length;
    char *circuit_json = xs_export(circuit, xs_format_at(0), NULL, &length, error), *text = NULL;
    if (!circuit_json)
        return NULL;
    FILE *body = open_memstream(&text, &length);
    bool written = body && write_offer(body, matrix, circuit_json, name);
    free(circuit_json);
    if (body && fclose(body) == 0 && written && text)
        return text;
    free(text);
    xs_fail_no_memory(error);
    return NULL;
}

client_outcome cache_offer(client *daemon, const xs_matrix *matrix, const xs_circuit *circuit,
                           const char *name, double patience, xs_error *error) {
    char *body = cache_offer_body(matrix, circuit, name, error);
    if (!body)
        return CLIENT_REFUSED;
    client_reply reply;
    client_outcome outcome = client_request(daemon, "/v1/circuits", body, patience, &reply, error);
    free(reply.body);
    free(body);
    // The route exists on every daemon, so the URL names something else.
    return outcome == CLIENT_NOT_FOUND ? CLIENT_DENIED : outcome;
}
