// The tables of a script.
#include "formats/read/script.h"

#include "support/bits.h"

#include <sodium.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// These bound the memory of one reading, and lie above what 16 MiB of any real program holds.
enum { MAX_STATEMENTS = 3 << 19, MAX_TERMS = 1 << 22, MAX_SYMBOLS = 1 << 20, MAX_VECTORS = 1 << 17 };

// The key comes from the text itself, so that no text can be written to make its names collide.
void xs_script_start(xs_script *script, const xs_source *source) {
    *script = (xs_script){.source = source};
    crypto_generichash(script->hash_key, sizeof script->hash_key, (const unsigned char *)source->text,
                       strlen(source->text), NULL, 0);
}

void xs_script_clear(xs_script *script) {
    free(script->statements);
    free(script->terms);
    free(script->symbols);
    free(script->vectors);
    free(script->symbol_index.slots);
    free(script->vector_index.slots);
    *script = (xs_script){0};
}

// Returns the array with room for one more, or NULL, which leaves it as it was.
static void *grown(const xs_script *script, void *array, int count, size_t size, int limit,
                   const char *what) {
    if (count == limit) {
        xs_fail(script->source->error, XS_TOO_LARGE, "The text has more than the limit of %d %s.", limit,
                what);
        return NULL;
    }
    if (count & (count - 1))
        return array;
    array = realloc(array, (size_t)xs_max(1, 2 * count) * size);
    if (!array)
        xs_fail_no_memory(script->source->error);
    return array;
}

bool xs_script_add_statement(xs_script *script, xs_statement statement) {
    xs_statement *statements = grown(script, script->statements, script->statement_count, sizeof statement,
                                     MAX_STATEMENTS, "statements");
    if (!statements)
        return false;
    script->statements = statements;
    statements[script->statement_count++] = statement;
    return true;
}

bool xs_script_add_term(xs_script *script, int32_t term) {
    int32_t *terms = grown(script, script->terms, script->term_count, sizeof term, MAX_TERMS, "terms");
    if (!terms)
        return false;
    script->terms = terms;
    terms[script->term_count++] = term;
    return true;
}

typedef struct {
    const void *bytes;
    size_t length;
} key;

typedef key key_getter(const xs_script *script, int entry);

static key vector_key(const xs_script *script, int vector) {
    return (key){script->vectors[vector].name, (size_t)script->vectors[vector].name_length};
}

static key symbol_key(const xs_script *script, int symbol) {
    return (key){&script->symbols[symbol], sizeof(xs_symbol)};
}

// The slot that holds the key, or the free one where it belongs.
static int32_t *find_slot(const xs_script *script, const xs_index *index, key_getter *key_of, key wanted) {
    uint64_t hash;
    crypto_shorthash((unsigned char *)&hash, wanted.bytes, wanted.length, script->hash_key);
    for (;; hash++) {
        int32_t *slot = &index->slots[hash & (uint64_t)(index->size - 1)];
        if (*slot < 0)
            return slot;
        key held = key_of(script, *slot);
        if (held.length == wanted.length && memcmp(held.bytes, wanted.bytes, held.length) == 0)
            return slot;
    }
}

// Keeps the index at most half full.
static bool make_room(const xs_script *script, xs_index *index, key_getter *key_of, int count) {
    if (index->size > 0 && 2 * count <= index->size)
        return true;
    free(index->slots);
    index->size = xs_max(64, 2 * index->size);
    index->slots = malloc((size_t)index->size * sizeof *index->slots);
    if (!index->slots) {
        index->size = 0;
        return xs_fail_no_memory(script->source->error);
    }
    memset(index->slots, -1, (size_t)index->size * sizeof *index->slots);
    for (int entry = 0; entry < count; entry++)
        *find_slot(script, index, key_of, key_of(script, entry)) = entry;
    return true;
}

int xs_script_vector(xs_script *script, const char *name, int name_length) {
    if (!make_room(script, &script->vector_index, vector_key, script->vector_count))
        return -1;
    int32_t *slot = find_slot(script, &script->vector_index, vector_key, (key){name, (size_t)name_length});
    if (*slot >= 0)
        return *slot;
    xs_vector *vectors =
        grown(script, script->vectors, script->vector_count, sizeof *vectors, MAX_VECTORS, "names");
    if (!vectors)
        return -1;
    script->vectors = vectors;
    vectors[script->vector_count] = (xs_vector){.name = name, .name_length = name_length};
    return *slot = script->vector_count++;
}

int xs_script_symbol(xs_script *script, const xs_variable *variable) {
    xs_symbol symbol = {xs_script_vector(script, variable->name, variable->name_length), variable->index};
    if (symbol.vector < 0 || !make_room(script, &script->symbol_index, symbol_key, script->symbol_count))
        return -1;
    int32_t *slot = find_slot(script, &script->symbol_index, symbol_key, (key){&symbol, sizeof symbol});
    if (*slot >= 0)
        return *slot;
    xs_symbol *symbols =
        grown(script, script->symbols, script->symbol_count, sizeof symbol, MAX_SYMBOLS, "variables");
    if (!symbols)
        return -1;
    script->symbols = symbols;
    script->vectors[symbol.vector].indexed |= symbol.index != XS_NO_INDEX;
    symbols[script->symbol_count] = symbol;
    return *slot = script->symbol_count++;
}

xs_excerpt xs_vector_name(const xs_script *script, int vector) {
    const xs_vector *v = &script->vectors[vector];
    return xs_excerpt_of(v->name, v->name + xs_min(v->name_length, 24));
}

xs_excerpt xs_symbol_name(const xs_script *script, int symbol) {
    xs_symbol s = script->symbols[symbol];
    xs_excerpt name = xs_vector_name(script, s.vector);
    size_t length = strlen(name.text);
    if (s.index != XS_NO_INDEX)
        snprintf(name.text + length, sizeof name.text - length, "[%d]", s.index);
    return name;
}
