// The auto searches that ran to their end, under this version of the search.
#pragma once

#include "store/jobs.h"

// Over the searches with one matrix, model and goal.
typedef struct {
    int64_t runs;
    double most_seconds;
    bool seed_tried;
    search_proof proof;
} effort;

effort efforts_find(database *db, int64_t matrix_id, const xs_search_options *search);

// In place, it counts for the matrix's relatives too.
void efforts_add(database *db, const job_record *job);
