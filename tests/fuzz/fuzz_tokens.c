// The tokens file, and the Authorization header that is checked against it.
#include "checks.h"
#include "http/tokens.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

static bool load(token_table *table, const uint8_t *data, size_t size, xs_error *error) {
    int file = memfd_create("tokens", 0);
    require(file >= 0 && write(file, data, size) == (ssize_t)size, "the file is written");
    char path[32];
    snprintf(path, sizeof path, "/proc/self/fd/%d", file);
    bool loaded = tokens_load(table, path, error);
    close(file);
    return loaded;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    token_table table = {.lock = PTHREAD_MUTEX_INITIALIZER};
    xs_error error = {0};
    if (!load(&table, data, size, &error)) {
        check_refusal(&error);
        require(table.count == 0, "a refused file grants nothing");
    }
    char name[USER_NAME_SIZE], header[1024], *text = text_of(data, size);
    require(tokens_check(&table, "Bearer ", name) == ROLE_NONE, "an empty token grants nothing");
    snprintf(header, sizeof header, "Bearer %s", text);
    require(tokens_check(&table, header, name) == ROLE_NONE || strlen(text) < size,
            "the whole file is no token");
    tokens_clear(&table);
    free(text);
    return 0;
}
