// A note, left by a fatal signal, of the jobs that were running. SIGKILL leaves none, so it blames nobody.
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { MAX_RUNS = 64 };

typedef enum {
    CRASH_NONE,
    CRASH_IN_JOB,    // on a thread that was working for `culprit`
    CRASH_ELSEWHERE, // on a thread that was not working for any job
    CRASH_SIGNALLED, // the signal came from another process, so its thread says nothing
} crash_place;

typedef struct {
    int64_t place, signal;
    int64_t culprit;
    int64_t running[MAX_RUNS]; // job numbers, and zeros
} crash_note;

// Takes the last note out of the file, and installs the handlers that write the next.
crash_note crash_watch(int file);

// One thread makes all these calls.
void crash_note_running(int64_t job, bool running);

// Says what the calling thread works for; 0 for nothing.
void crash_note_thread(int64_t job);

// Runs `body` with a spare stack for the handler, so that even an overflow leaves a note.
void crash_guard(void (*body)(void *), void *argument);
