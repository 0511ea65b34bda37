#include "search/meter.h"

#include <time.h>

// Reading the clock is a system call.
enum { TICKS_BETWEEN_READINGS = 150000 };

int64_t xs_thread_nanoseconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return now.tv_sec * XS_TICKS_PER_SECOND + now.tv_nsec;
}

xs_meter xs_meter_counted(int64_t used, int64_t limit) {
    return (xs_meter){used, limit, INT64_MAX, 0};
}

xs_meter xs_meter_timed(int64_t used, int64_t limit) {
    return (xs_meter){used, limit, used + TICKS_BETWEEN_READINGS, xs_thread_nanoseconds() - used};
}

void xs_meter_read_clock(xs_meter *meter) {
    meter->used = xs_thread_nanoseconds() - meter->clock_origin;
    meter->next_reading = meter->used + TICKS_BETWEEN_READINGS;
}
