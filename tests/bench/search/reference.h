// Figures from elsewhere, as a table of tab-separated values.
#pragma once

#include "bench.h"

enum { MOST_COLUMNS = 16, UNKNOWN = -1 };

typedef struct {
    char *text;
    int count;
    int fields[MOST_COLUMNS]; // the place of each chosen column in a line
    char names[MOST_COLUMNS][64];
} reference;

// With no --reference it has no columns. The caller frees `text`.
reference reference_read(const settings *given);

// What is not given is UNKNOWN. A single number is the objective's main figure.
figures reference_figures(const reference *table, int column, const char *matrix, xs_objective objective);
