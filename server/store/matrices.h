// Stored matrices, each with the relatives that share its in-place circuits.
#pragma once

#include "input/request.h"
#include "store/database.h"

enum { FAMILY_SIZE = 4, NAME_SIZE = REQUEST_MAX_NAME_BYTES + 1, HASH_SIZE = XS_HASH_LENGTH + 1 };

typedef struct {
    int64_t id;
    int64_t position; // 0 while it is known only as a relative
    char hash[HASH_SIZE];
    char name[NAME_SIZE];
    int rows, columns, rank;
    int64_t job_count;
    double cpu_seconds;
    int64_t created_at;
} matrix_record;

typedef struct {
    int64_t id;
    int transform; // turns a circuit of the matrix that was asked about into one of this matrix
} matrix_relative;

bool matrices_find(database *db, const char *hash, matrix_record *record);

// The id of the matrix if matrices_put would change nothing, or else 0.
int64_t matrices_up_to_date(database *db, const xs_matrix *matrix, const char *hash, const char *name);

// Adds and lists the matrix, gives it the name if there is one, mends damaged bits, and returns its id.
int64_t matrices_put(database *db, const xs_matrix *matrix, const char *hash, const char *name);

// NULL if the transaction has failed, or if the stored bits no longer have their hash.
xs_matrix *matrices_load(database *db, int64_t id);

// The same without the check, for a picture.
xs_matrix *matrices_load_unchecked(database *db, int64_t id);

// The matrix itself comes first. Returns the count.
int matrices_family(database *db, int64_t id, matrix_relative family[FAMILY_SIZE]);

// Listed matrices from before a position, newest first, whose name holds `text` or whose hash starts with it.
sqlite3_stmt *matrices_list(database *db, const char *text, int64_t before);
bool matrices_next(database *db, sqlite3_stmt *list, matrix_record *record);

int64_t matrices_count(database *db);
void matrices_add_effort(database *db, int64_t id, double cpu_seconds);
