// A matrix as rows of text. These return NULL when memory runs out.
#pragma once

#include "xorsmith.h"

#include <jansson.h>

json_t *bits_json(const xs_matrix *matrix);

// At most 64 by 64 digits, each the share of ones in a square of entries, in ninths and rounded up.
json_t *thumbnail_json(const xs_matrix *matrix);
