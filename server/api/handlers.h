// One function for each operation of schema/openapi.json.
#pragma once

#include "api/call.h"

api_handler submit_job, list_jobs, get_job, cancel_job;
api_handler describe_matrix, list_matrices, get_matrix, offer_circuit;
api_handler get_job_circuit, get_matrix_circuit;
api_handler list_presets, list_formats, get_openapi, get_health, get_metrics, get_page, get_asset;
