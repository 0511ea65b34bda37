// The query string. A function that returns false has replied with the problem.
#pragma once

#include "api/call.h"

enum { PAGE_MAX_ITEMS = 200 };

// The list ends in NULL.
bool is_listed(const char *name, const char *const *names);

// Refuses any other name, so that a misspelt one cannot pass unnoticed.
bool query_takes_only(api_call *call, const char *const *names);

// NULL when it is absent or empty.
const char *query_text(const api_call *call, const char *name);

// These leave the value alone when it is absent.
bool query_flag(api_call *call, const char *name, bool *value);
bool query_integer(api_call *call, const char *name, int64_t least, int64_t *value);

// From wait= or the Prefer header; 0 without them, and never over a minute.
bool query_wait(api_call *call, double *seconds);

typedef struct {
    int limit;
    int64_t before;
} page_request;

bool query_page(api_call *call, page_request *page);

// Takes the items over. `next` is 0 on the last page.
json_t *page_json(json_t *items, int64_t next);
