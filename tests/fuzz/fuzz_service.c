// The daemon's own small parsers: stored circuits and matrices, the tokens file, headers and query values.
#include "api/query.h"
#include "checks.h"
#include "http/listener.h"
#include "http/tokens.h"
#include "store/packing.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static void try_stored(const uint8_t *data, size_t size) {
    xs_error error = {0};
    xs_circuit *circuit = unpack_circuit(data, size, &error);
    xs_matrix *computed = circuit ? xs_circuit_matrix(circuit) : NULL;
    if (computed)
        require(xs_circuit_verify(circuit, computed, NULL), "an unpacked circuit is well formed");
    else
        check_refusal(&error);
    xs_matrix_free(computed);
    xs_circuit_free(circuit);

    xs_matrix *matrix = unpack_matrix(1, (int)size * 8 - 3, data, size, NULL);
    if (matrix)
        require(xs_matrix_weight(matrix) <= matrix->columns, "no bit lies past the last column");
    xs_matrix_free(matrix);
}

static void try_tokens(const uint8_t *data, size_t size, const char *header) {
    int file = memfd_create("tokens", 0);
    require(write(file, data, size) == (ssize_t)size, "the tokens file is written");
    char path[32], name[USER_NAME_SIZE];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    token_table table = {.lock = PTHREAD_MUTEX_INITIALIZER};
    xs_error error = {0};
    if (!tokens_load(&table, path, &error))
        check_refusal(&error);
    require(tokens_check(&table, "Bearer ", name) == ROLE_NONE, "the empty token grants nothing");
    tokens_check(&table, header, name);
    tokens_clear(&table);
    close(file);
}

static void try_query(const char *text) {
    api_call call = {.options = {{"limit", text}, {"wait", text}}, .prefer = text};
    for (call.option_count = 0; call.option_count <= 2; call.option_count++) {
        double seconds;
        page_request page;
        if (query_wait(&call, &seconds))
            require(seconds >= 0 && seconds <= 60, "a wait is at most a minute");
        if (query_page(&call, &page))
            require(page.limit >= 1 && page.limit <= PAGE_MAX_ITEMS, "a page is within its limit");
    }
    require(call.reply.status == 0 || call.reply.status == 422, "a refusal is a problem document");
    free(call.reply.allocation);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    char *text = text_of(data, size);
    try_stored(data, size);
    try_tokens(data, size, text);
    try_query(text);
    const http_listener listener = {.host = "127.0.0.1"};
    listener_owns_name(&listener, NULL, -1, text);
    require(listener_owns_name(&listener, text, -1, "localhost"), "no list of names shuts out localhost");
    listener_owns_name(&listener, text, -1, "xor.example");
    free(text);
    return 0;
}
