// The readers behind the tables of read.c. Each xs_find_ function returns where its form starts, or NULL.
#pragma once

#include "formats/read/source.h"

const char *xs_find_latex(const char *text);
const char *xs_find_sum(const char *text); // an equation with two terms or more
const char *xs_find_equation(const char *text);
const char *xs_find_table(const char *text);
const char *xs_find_brackets(const char *text);
const char *xs_find_qasm(const char *text);
const char *xs_find_stim(const char *text);

xs_matrix *xs_read_latex(const xs_source *source, const char *start);
xs_matrix *xs_read_equations(const xs_source *source, const char *start);
xs_matrix *xs_read_table(const xs_source *source, const char *start);
xs_matrix *xs_read_brackets(const xs_source *source, const char *start);

// `matrix` may be NULL.
xs_circuit *xs_read_qasm(const xs_source *source, const xs_matrix *matrix);
xs_circuit *xs_read_stim(const xs_source *source, const xs_matrix *matrix);
xs_circuit *xs_read_listing(const xs_source *source, const xs_matrix *matrix);

// The first bracket between `line` and `end` that opens a row of numbers, and not an index or a size.
const char *xs_find_bracketed_row(const char *line, const char *end);

// Check that the lines before a matrix, or the text after it, hold no part of a matrix.
bool xs_check_titles(const xs_source *source, const char *end);
bool xs_check_footer(const xs_source *source, const char *start);
// Notes a title with a word for each column, which may be their names or a row gone wrong.
void xs_note_title(const xs_source *source, const char *start, int columns);
