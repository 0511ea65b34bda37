// Jobs as JSON.
#pragma once

#include "api/call.h"

// False after a reply of 404.
bool find_job(api_call *call, database *db, job_record *job);

// A best circuit that misses max_depth is kept, to search on from, but is no answer.
bool job_has_result(const job_record *job);

// `matrix` may be NULL. On NULL the handler commits and returns.
xs_circuit *load_result(api_call *call, database *db, const job_record *job, const xs_matrix *matrix);

// Replies 200, or with `accepted` 202 while the job is unfinished. The handler then commits and returns.
void reply_job(api_call *call, database *db, job_record *job, const xs_matrix *matrix, bool accepted);

// For call->then: replies as reply_job does with `accepted`.
api_handler show_accepted_job;
