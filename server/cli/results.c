#include "cli/results.h"

#include "cli/files.h"
#include "cli/fronts.h"
#include "client/cache.h"
#include "input/names.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Two circuits get one name only if either would do, so no task overwrites a better one.
static void name_file(const results_folder *folder, const job_request *job, const xs_circuit *circuit,
                      char path[PATH_MAX]) {
    char label[64], hash[XS_HASH_LENGTH + 1];
    xs_export_file_name(xs_format_at(0), job->name, label, sizeof label);
    xs_matrix_hash(job->matrix, hash);
    snprintf(path, PATH_MAX, "%s/%.*s-%.16s-%s-depth%d-gates%d.json", folder->path, (int)strcspn(label, "."),
             label, hash, model_name(circuit->model), circuit->depth, circuit->gate_count);
}

static void remove_beaten(const results_folder *folder, const job_request *job, const xs_circuit *winner) {
    for (int i = 0; i < folder->saved.count; i++) {
        const xs_circuit *old = folder->saved.circuits[i];
        if (old->depth >= winner->depth && old->gate_count >= winner->gate_count) {
            char path[PATH_MAX];
            name_file(folder, job, old, path);
            unlink(path);
        }
    }
}

static bool save(results_folder *folder, const job_request *job, const xs_circuit *circuit, xs_error *error) {
    char path[PATH_MAX];
    name_file(folder, job, circuit, path);
    char *body = cache_offer_body(job->matrix, circuit, job->name, error);
    bool written = body && file_write(path, body, strlen(body), error);
    free(body);
    if (written) {
        remove_beaten(folder, job, circuit);
        front_offer_copy(&folder->saved, circuit);
    }
    return written;
}

bool results_update(results_folder *folder, const job_request *job, const xs_front *found, xs_error *error) {
    for (int i = 0; i < found->count; i++) {
        const xs_circuit *circuit = found->circuits[i];
        if (front_lacks(&folder->saved, circuit) && !save(folder, job, circuit, error))
            return false;
    }
    return true;
}
