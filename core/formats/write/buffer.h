// Text that grows. After a failed allocation it ignores all writes, so writers need no checks of their own.
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    char *data;
    size_t length, capacity;
    bool failed;
} xs_buffer;

void xs_put_bytes(xs_buffer *out, const char *bytes, size_t count);

// Knows %d, %s, %c and %% only, which makes it several times faster than printf.
void xs_put(xs_buffer *out, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Hands over the text, ending in a NUL, or frees it and returns NULL if a write failed.
char *xs_buffer_finish(xs_buffer *out, size_t *length);
