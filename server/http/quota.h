// An amount of something scarce, such as bytes or turns, that threads borrow.
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>

typedef struct {
    pthread_mutex_t lock;
    pthread_cond_t returned;
    size_t capacity, lent;
    double closes_at;
} shared_quota;

// Start from {0}.
typedef struct {
    shared_quota *from;
    size_t amount;
} quota_loan;

void quota_init(shared_quota *quota, size_t capacity);

// Waits for at most that many seconds. An amount over the capacity takes all of it.
bool quota_lend(shared_quota *quota, size_t amount, double seconds, quota_loan *loan);

// It does nothing if there is no loan.
void quota_return(quota_loan *loan);

// Nobody waits beyond that time on the steady clock.
void quota_close_at(shared_quota *quota, double time);
