// Circuits as files for other tools.
#pragma once

#include "xorsmith/circuit.h"

typedef struct {
    const char *name; // as in format=
    const char *extension;
    const char *media_type;
    const char *summary;
    bool in_place_only;
} xs_format;

typedef struct {
    const char *name; // any UTF-8 label, or NULL; every writer escapes it
    bool relabel;     // quantum formats: list the output order in a comment and leave out the swaps
} xs_export_options;

// NULL past the last one. The first is json, the default.
const xs_format *xs_format_at(int index);

// Fails with XS_INVALID_OPTION and lists the formats.
const xs_format *xs_format_named(const char *name, xs_error *error);

// Returns text to free(), ending in a NUL that `length` does not count. `options` may be NULL.
char *xs_export(const xs_circuit *circuit, const xs_format *format, const xs_export_options *options,
                size_t *length, xs_error *error);

// Writes a name made only of letters, digits, '_' and '-', with the format's extension.
void xs_export_file_name(const xs_format *format, const char *name, char *file_name, size_t size);
