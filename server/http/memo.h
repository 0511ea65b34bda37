// The last replies from the cache, for requests that come again byte for byte. A pipeline asks for the
// same circuit over and over, and reading, replaying and writing it each time is most of the cost.
// A reply is repeated for a second at most, and never after a write to the database.
#pragma once

#include "api/call.h"

#include <pthread.h>

enum { MEMO_SLOTS = 64 };

typedef struct {
    unsigned char digest[16];
    int64_t writes; // to the database, before the handler ran
} memo_key;

typedef struct {
    pthread_mutex_t lock;
    memo_key key;
    double expires_at;
    api_reply reply;
} memo_slot;

typedef struct {
    memo_slot slots[MEMO_SLOTS];
} reply_memo;

void memo_init(reply_memo *memo);
void memo_clear(reply_memo *memo);

// `route` tells apart calls that are otherwise the same.
memo_key memo_key_of(const api_call *call, const char *route);

// Returns whether it gave the call its reply.
bool memo_recall(reply_memo *memo, const memo_key *key, api_call *call);
void memo_keep(reply_memo *memo, const memo_key *key, const api_reply *reply);
