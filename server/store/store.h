// The database as the daemon's threads share it: one writer and a few readers.
#pragma once

#include "store/database.h"

typedef struct shared_store shared_store;

typedef enum {
    STORE_OK,
    STORE_FAILED,   // nothing was written, and nothing that was read may be used
    STORE_REPAIRED, // the same, but the cause was a damaged circuit that is now gone: try again
} store_outcome;

// Creates, locks and migrates the file.
shared_store *store_open(const char *path, xs_error *error);
void store_close(shared_store *store);

// Each begins a transaction, and waits if it must. A thread holds one at a time.
database *store_read(shared_store *store);
database *store_write(shared_store *store);

// A write is on the disk when this returns STORE_OK. `error` may be NULL.
store_outcome store_end(shared_store *store, database *db, xs_error *error);

// Rises with each write that changed something, before store_end returns.
int64_t store_write_count(shared_store *store);

// Whether the last write failed.
bool store_is_failing(shared_store *store);
int64_t store_size(database *db);

// The descriptor of the lock file, whose contents are free for other uses.
int store_lock_file(const shared_store *store);
