#include "cli/inputs.h"

#include "cli/files.h"
#include "cli/report.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_TOKEN_FILE_BYTES = 1 << 20 };

const char *shown_path(const char *path) {
    return path && file_is_standard(path) ? "standard input" : path;
}

static char *read_matrix_file(const char *path, size_t *length, xs_error *error) {
    if (access(path, F_OK) != 0 && xs_preset_named(path, NULL)) {
        xs_fail(error, XS_NOT_FOUND, "there is no such file; for the preset, say --preset %s", path);
        return NULL;
    }
    return file_read(path, REQUEST_MAX_BYTES, length, error);
}

static char *job_body(const char *path, const char *preset_name, size_t *length, xs_error *error) {
    if (path)
        return read_matrix_file(path, length, error);
    const xs_preset *preset = preset_name ? xs_preset_named(preset_name, error) : NULL;
    if (preset_name && !preset)
        return NULL;
    char *body;
    int written =
        preset ? asprintf(&body, "{\"matrix\": {\"preset\": \"%s\"}}", preset->name) : asprintf(&body, "{}");
    *length = (size_t)written;
    if (written >= 0)
        return body;
    xs_fail_no_memory(error);
    return NULL;
}

static char *read_text(const char *path, size_t most_bytes, xs_error *error) {
    size_t length;
    char *bytes = file_read(path, most_bytes, &length, error);
    char *text = bytes ? xs_decode_text(bytes, length, error) : NULL;
    free(bytes);
    return text;
}

static int list_job_options(const arguments *args, const char *circuit_text, request_option *options) {
    int count = 0;
    for (option_id id = 0; id < OPTION_COUNT; id++)
        if (OPTIONS[id].job_field && args->given[id])
            options[count++] = (request_option){OPTIONS[id].job_field, args->given[id]};
    if (circuit_text)
        options[count++] = (request_option){"circuit", circuit_text};
    return count;
}

static int read_job(const arguments *args, const char *path, const char *circuit_text, job_request *job) {
    xs_error error = {0};
    request_option options[OPTION_COUNT];
    request_source source = {.options = options,
                             .option_count = list_job_options(args, circuit_text, options),
                             .any_circuit_model = args->command != SYNTH};
    char *body = job_body(path, args->given[OPTION_PRESET], &source.length, &error);
    source.body = body;
    bool understood = body && request_read(&source, job, &error);
    free(body);
    if (understood)
        return STATUS_OK;
    if (error.status == XS_WRONG_CIRCUIT && circuit_text)
        return report_failure(shown_path(args->given[OPTION_CIRCUIT]), &error);
    return report_failure(error.status == XS_INVALID_OPTION ? NULL : shown_path(path), &error);
}

int load_job(const arguments *args, const char *path, job_request *job) {
    if (path && args->by_flag[OPTION_PRESET]) {
        report("give either a matrix file or --preset, not both");
        return STATUS_USAGE;
    }
    const char *circuit_path = args->given[OPTION_CIRCUIT];
    xs_error error;
    char *circuit_text = circuit_path ? read_text(circuit_path, MOST_CIRCUIT_BYTES, &error) : NULL;
    if (circuit_path && !circuit_text)
        return report_failure(shown_path(circuit_path), &error);
    int status = read_job(args, path, circuit_text, job);
    free(circuit_text);
    if (status == STATUS_OK && job->note)
        report("note: %s", job->note);
    return status;
}

int load_circuit(const char *path, const xs_matrix *matrix, xs_circuit **circuit) {
    xs_error error;
    xs_reading reading = {0};
    size_t length;
    char *bytes = file_read(path, MOST_CIRCUIT_BYTES, &length, &error);
    *circuit = bytes ? request_read_circuit(bytes, length, matrix, &reading, &error) : NULL;
    free(bytes);
    if (!*circuit)
        return report_failure(shown_path(path), &error);
    if (reading.note[0])
        report("note: %s", reading.note);
    return STATUS_OK;
}

static char *read_token(const char *path, xs_error *error) {
    char *token = read_text(path, MOST_TOKEN_FILE_BYTES, error);
    size_t length = token ? strlen(token) : 0;
    while (length > 0 && strchr(" \t\r\n", token[length - 1]))
        token[--length] = '\0';
    if (!token || length > 0)
        return token;
    free(token);
    xs_fail(error, XS_NOT_FOUND, "it holds no token");
    return NULL;
}

int open_client(const arguments *args, client_settings settings, client **daemon) {
    xs_error error;
    const char *token_path = args->given[OPTION_TOKEN_FILE], *variable = getenv("XORSMITH_TOKEN");
    char *token = token_path ? read_token(token_path, &error) : NULL;
    if (token_path && !token)
        return report_failure(shown_path(token_path), &error);
    settings.token = token ? token : variable && *variable ? variable : NULL;
    settings.ca_file = args->given[OPTION_CA_FILE];
    *daemon = client_new(&settings, &error);
    free(token);
    return *daemon ? STATUS_OK : report_failure(NULL, &error);
}
