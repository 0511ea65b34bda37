// Bearer tokens. Only their digests are kept, and no message ever quotes the file.
#pragma once

#include "store/circuits.h"

#include <pthread.h>

typedef enum { ROLE_NONE, ROLE_READ, ROLE_WRITE } token_role;

typedef struct {
    char name[USER_NAME_SIZE];
    token_role role;
    unsigned char digest[32];
} token;

// Start from {.lock = PTHREAD_MUTEX_INITIALIZER}.
typedef struct {
    pthread_mutex_t lock;
    token *tokens;
    int count;
} token_table;

// After a failure the table is as it was.
bool tokens_load(token_table *table, const char *path, xs_error *error);
void tokens_clear(token_table *table);

// The role that an Authorization header grants. Its time does not depend on how much of a token matches.
token_role tokens_check(token_table *table, const char *authorization, char name[USER_NAME_SIZE]);
