#include "support/keys.h"

enum { SHORT_RUN = 8 };

static void exchange(uint64_t *keys, int a, int b) {
    uint64_t held = keys[a];
    keys[a] = keys[b];
    keys[b] = held;
}

// Returns where the pivot ends, with the smaller keys before it.
static int partition(uint64_t *keys, int count) {
    int last = count - 1, middle = count / 2;
    uint64_t a = keys[0], b = keys[middle], c = keys[last];
    exchange(keys, last, (a < b) == (b < c) ? middle : (b < a) == (a < c) ? 0 : last);
    uint64_t pivot = keys[last];
    int smaller = 0;
    for (int i = 0; i < last; i++) {
        uint64_t key = keys[i];
        keys[i] = keys[smaller];
        keys[smaller] = key;
        smaller += key < pivot;
    }
    exchange(keys, smaller, last);
    return smaller;
}

void xs_keys_select(uint64_t *keys, int count, int wanted) {
    while (wanted > 0 && wanted < count) {
        int pivot = partition(keys, count);
        if (pivot >= wanted) {
            count = pivot;
        } else {
            keys += pivot + 1;
            count -= pivot + 1;
            wanted -= pivot + 1;
        }
    }
}

// NOLINTNEXTLINE(misc-no-recursion): only into the shorter part
void xs_keys_sort(uint64_t *keys, int count) {
    while (count > SHORT_RUN) {
        int pivot = partition(keys, count), above = count - pivot - 1;
        if (pivot < above) {
            xs_keys_sort(keys, pivot);
            keys += pivot + 1;
            count = above;
        } else {
            xs_keys_sort(keys + pivot + 1, above);
            count = pivot;
        }
    }
    for (int end = count - 1; end > 0; end--)
        for (int i = 0; i < end; i++) {
            uint64_t a = keys[i], b = keys[i + 1];
            keys[i] = a < b ? a : b;
            keys[i + 1] = a < b ? b : a;
        }
}
