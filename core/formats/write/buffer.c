#include "formats/write/buffer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

enum { FIRST_CAPACITY = 1024, MAX_DIGITS = 11 };

static bool grow(xs_buffer *out, size_t count) {
    size_t capacity = out->capacity + out->capacity / 2 + count + FIRST_CAPACITY;
    char *data = out->failed ? NULL : realloc(out->data, capacity);
    if (!data) {
        out->failed = true;
        return false;
    }
    out->data = data;
    out->capacity = capacity;
    return true;
}

static inline bool make_room(xs_buffer *out, size_t count) {
    return count < out->capacity - out->length || grow(out, count);
}

static inline void put_char(xs_buffer *out, char character) {
    if (make_room(out, 1))
        out->data[out->length++] = character;
}

static void put_number(xs_buffer *out, int number) {
    if (!make_room(out, MAX_DIGITS))
        return;
    char digits[MAX_DIGITS];
    int count = 0;
    unsigned rest = number < 0 ? 0U - (unsigned)number : (unsigned)number;
    do {
        digits[count++] = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (number < 0)
        digits[count++] = '-';
    char *end = out->data + out->length;
    out->length += (size_t)count;
    while (count)
        *end++ = digits[--count];
}

void xs_put_bytes(xs_buffer *out, const char *bytes, size_t count) {
    if (!make_room(out, count))
        return;
    memcpy(out->data + out->length, bytes, count);
    out->length += count;
}

void xs_put(xs_buffer *out, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    for (const char *at = format; *at; at++) {
        if (*at != '%' || *++at == '%') {
            put_char(out, *at);
        } else if (*at == 'd') {
            put_number(out, va_arg(arguments, int));
        } else if (*at == 'c') {
            put_char(out, (char)va_arg(arguments, int));
        } else {
            const char *text = va_arg(arguments, const char *);
            xs_put_bytes(out, text, strlen(text));
        }
    }
    va_end(arguments);
}

char *xs_buffer_finish(xs_buffer *out, size_t *length) {
    put_char(out, '\0');
    if (out->failed) {
        free(out->data);
        return NULL;
    }
    if (length)
        *length = out->length - 1;
    return out->data;
}
