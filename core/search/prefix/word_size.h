// Finds from the bits whether a matrix is made of words.
#pragma once

#include "xorsmith/matrix.h"

// The word size at which its blocks have the most in common, or 0 if they have little at any.
int xs_find_word_size(const xs_matrix *matrix);
