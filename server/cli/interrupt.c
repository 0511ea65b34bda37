#include "cli/interrupt.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>

static atomic_int caught;

static void remember(int number) {
    caught = number;
}

void interrupt_catch(void) {
    // The handler stays in place: timeout(1) and Slurm signal both a process and its group.
    struct sigaction action = {.sa_handler = remember, .sa_flags = SA_RESTART}, before;
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, NULL, &before) == 0 && before.sa_handler != SIG_IGN) // nohup ignores it
        sigaction(SIGHUP, &action, NULL);
}

int interrupt_signal(void) {
    return caught;
}
