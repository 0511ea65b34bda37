// The API's words for the library's enumerations.
#pragma once

#include "xorsmith.h"

const char *model_name(xs_model model);
const char *objective_name(xs_objective objective);
const char *method_name(xs_method method);

// These fail with XS_INVALID_OPTION and list the values.
bool model_named(const char *name, xs_model *model, xs_error *error);
bool objective_named(const char *name, xs_objective *objective, xs_error *error);
bool method_named(const char *name, xs_method *method, xs_error *error);
