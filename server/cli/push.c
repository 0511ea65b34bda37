// xorsmith push.
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/inputs.h"
#include "cli/report.h"
#include "client/cache.h"

#include <dirent.h>
#include <errno.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct {
    const arguments *args;
    client *daemon;
    job_request given; // from --matrix or --preset; otherwise empty
    int pushed, failed;
    bool daemon_is_out_of_reach;
} push_run;

// A file is either a request with a circuit in it, as synth --results writes, or a circuit alone.
static bool read_offer(const char *path, const xs_matrix *matrix, job_request *offer, xs_error *error) {
    request_source source = {.any_circuit_model = true};
    char *bytes = file_read(path, MOST_CIRCUIT_BYTES, &source.length, error);
    if (!bytes)
        return false;
    source.body = bytes;
    *offer = (job_request){0};
    bool understood;
    if (strstr(bytes, "\"circuit\"") && bytes[strspn(bytes, " \t\r\n")] == '{') {
        understood = request_read(&source, offer, error);
    } else {
        offer->circuit = request_read_circuit(bytes, source.length, matrix, NULL, error);
        offer->matrix = offer->circuit ? xs_circuit_matrix(offer->circuit) : NULL;
        understood = offer->matrix || (offer->circuit && xs_fail_no_memory(error));
    }
    free(bytes);
    if (understood && !offer->circuit)
        understood = xs_fail(error, XS_WRONG_CIRCUIT, "it holds no circuit");
    if (understood && matrix)
        understood = xs_circuit_verify(offer->circuit, matrix, error);
    if (!understood)
        request_clear(offer);
    return understood;
}

static void push_file(push_run *run, const char *path) {
    xs_error error;
    job_request offer;
    if (!read_offer(path, run->given.matrix, &offer, &error)) {
        report_failure(shown_path(path), &error);
        run->failed++;
        return;
    }
    const char *name = run->args->given[OPTION_NAME];
    if (!name)
        name = offer.name ? offer.name : run->given.name;
    client_outcome outcome = cache_offer(run->daemon, offer.matrix, offer.circuit, name,
                                         argument_number(run->args, OPTION_RETRY_SECONDS), &error);
    if (outcome == CLIENT_OK) {
        char hash[XS_HASH_LENGTH + 1];
        xs_matrix_hash(offer.matrix, hash);
        printf("%s: %s\n", hash, figures_of(offer.circuit).text);
        run->pushed++;
    } else {
        report_failure(shown_path(path), &error);
        run->failed += outcome == CLIENT_REFUSED;
        run->daemon_is_out_of_reach = outcome != CLIENT_REFUSED;
    }
    request_clear(&offer);
}

static int is_json_file(const struct dirent *entry) {
    return fnmatch("*.json", entry->d_name, FNM_PERIOD) == 0;
}

static void push_folder(push_run *run, const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(folder, &entries, is_json_file, alphasort);
    if (count <= 0) {
        report("%s: %s", folder, count < 0 ? strerror(errno) : "it holds no .json file");
        run->failed++;
    }
    for (int i = 0; i < count; i++) {
        char path[PATH_MAX];
        struct stat status;
        snprintf(path, sizeof path, "%s/%s", folder, entries[i]->d_name);
        // A search that is still running removes a file once it has written a better one.
        if (!run->daemon_is_out_of_reach && (lstat(path, &status) == 0 || errno != ENOENT))
            push_file(run, path);
        free(entries[i]);
    }
    free(entries);
}

static int push_all(push_run *run, char **paths, int count) {
    for (int i = 0; i < count && !run->daemon_is_out_of_reach; i++) {
        struct stat status;
        if (stat(paths[i], &status) == 0 && S_ISDIR(status.st_mode))
            push_folder(run, paths[i]);
        else
            push_file(run, paths[i]);
    }
    fflush(stdout);
    report("pushed %d circuit%s%s", run->pushed, run->pushed == 1 ? "" : "s",
           run->daemon_is_out_of_reach ? " and stopped there"
           : run->failed > 0           ? "; see above for the rest"
                                       : "");
    if (run->daemon_is_out_of_reach)
        return STATUS_NOT_PUSHED;
    return run->failed > 0 ? STATUS_FAILED : STATUS_OK;
}

int run_push(const arguments *args) {
    push_run run = {.args = args};
    int status = open_client(args, (client_settings){.url = args->operands[0]}, &run.daemon);
    if (status == STATUS_OK && (args->given[OPTION_MATRIX] || args->given[OPTION_PRESET]))
        status = load_job(args, args->given[OPTION_MATRIX], &run.given);
    if (status == STATUS_OK)
        status = push_all(&run, args->operands + 1, args->operand_count - 1);
    request_clear(&run.given);
    client_free(run.daemon);
    return status;
}
