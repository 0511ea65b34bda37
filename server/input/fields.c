#include "input/fields.h"

#include "formats/read/nearest.h"
#include "input/forms.h"
#include "input/names.h"
#include "support/bits.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    bool is_text; // otherwise an option's text is parsed as JSON
    bool (*read)(const json_t *value, job_request *request, xs_error *error);
} field;

static bool refuse(const char *name, const char *wanted, const json_t *value, xs_error *error) {
    return xs_fail(error, XS_INVALID_OPTION, "%s must be %s, not %s.", name, wanted,
                   value_quoted(value).text);
}

static bool read_objective(const json_t *value, job_request *request, xs_error *error) {
    return objective_named(json_string_value(value), &request->search.goal.objective, error);
}

static bool read_model(const json_t *value, job_request *request, xs_error *error) {
    return model_named(json_string_value(value), &request->search.model, error);
}

static bool read_method(const json_t *value, job_request *request, xs_error *error) {
    return method_named(json_string_value(value), &request->search.method, error);
}

static bool read_cpu_seconds(const json_t *value, job_request *request, xs_error *error) {
    request->search.cpu_seconds = json_number_value(value);
    return request->search.cpu_seconds > 0 ||
           refuse("cpu_seconds", "a number above 0, such as 0.5", value, error);
}

static bool read_work(const json_t *value, job_request *request, xs_error *error) {
    return (value_integer(value, &request->search.work) && request->search.work > 0) ||
           refuse("work", "a whole number above 0", value, error);
}

static bool read_seed(const json_t *value, job_request *request, xs_error *error) {
    int64_t seed;
    if (!value_integer(value, &seed))
        return refuse("seed", "a whole number under 2^63", value, error);
    request->search.seed = (uint64_t)seed;
    request->seed_given = true;
    return true;
}

static bool read_max_depth(const json_t *value, job_request *request, xs_error *error) {
    int64_t depth;
    if (!value_integer(value, &depth) || depth < 0 || depth > INT32_MAX)
        return refuse("max_depth", "a whole number from 0 to 2^31 - 1", value, error);
    request->search.goal.max_depth = (int)depth;
    return true;
}

static bool read_cache(const json_t *value, job_request *request, xs_error *error) {
    request->cache = json_is_true(value);
    return json_is_boolean(value) || refuse("cache", "true or false", value, error);
}

static bool read_name(const json_t *value, job_request *request, xs_error *error) {
    size_t length = json_string_length(value);
    if (length > REQUEST_MAX_NAME_BYTES)
        return xs_fail(error, XS_INVALID_OPTION, "name has %zu bytes; shorten it to %d.", length,
                       REQUEST_MAX_NAME_BYTES);
    free(request->name);
    request->name = length ? strdup(json_string_value(value)) : NULL;
    return request->name || !length || xs_fail_no_memory(error);
}

static const field fields[] = {
    {"matrix", false, NULL},      {"circuit", false, NULL},      {"objective", true, read_objective},
    {"model", true, read_model},  {"method", true, read_method}, {"cpu_seconds", false, read_cpu_seconds},
    {"work", false, read_work},   {"seed", false, read_seed},    {"max_depth", false, read_max_depth},
    {"cache", false, read_cache}, {"name", true, read_name},
};

const char *request_field_at(int index) {
    return index >= 0 && index < XS_COUNT(fields) ? fields[index].name : NULL;
}

static const field *find_field(const char *name, const char *kind, xs_error *error) {
    xs_nearest nearest = {.given = name};
    for (int i = 0; i < XS_COUNT(fields); i++) {
        if (strcmp(name, fields[i].name) == 0)
            return &fields[i];
        xs_nearest_offer(&nearest, fields[i].name);
    }
    if (form_is_matrix_key(name))
        xs_fail(
            error, XS_INVALID_OPTION,
            "Unknown %s \"%s\"; it belongs inside the matrix of a JSON body: {\"matrix\": {\"%s\": ...}}.",
            kind, name, name);
    else
        xs_fail(error, XS_INVALID_OPTION, "Unknown %s \"%.40s\"; did you mean \"%s\"?", kind, name,
                nearest.name);
    return NULL;
}

// Reads a value, and marks its field in `given`, which has a bit for each.
static bool read_field(const field *known, const json_t *value, unsigned *given, job_request *request,
                       xs_error *error) {
    unsigned bit = 1U << (known - fields);
    if (*given & bit)
        return xs_fail(error, XS_INVALID_OPTION, "%s is given twice; give it once.", known->name);
    *given |= bit;
    if (known->is_text && !json_is_string(value))
        return refuse(known->name, "a string", value, error);
    return known->read(value, request, error);
}

// What is not JSON stays a string, so that its field can refuse it in its own words.
static json_t *option_value(const field *known, const char *text) {
    json_t *value = NULL;
    if (!known->is_text && strlen(text) < 64) {
        char padded[66]; // JSON has no ".5"
        snprintf(padded, sizeof padded, "%s%s", text[0] == '.' ? "0" : "", text);
        value = json_loads(padded, JSON_DECODE_ANY, NULL);
    }
    return value ? value : json_string(text);
}

static bool read_option(const request_option *option, unsigned *given, job_request *request,
                        xs_error *error) {
    const field *known = find_field(option->name, "option", error);
    if (!known)
        return false;
    if (strcmp(known->name, "matrix") == 0)
        return xs_fail(error, XS_INVALID_OPTION, "The matrix goes in the body, not in an option.");
    if (!known->read)
        return true;
    json_t *value = option_value(known, option->value ? option->value : "");
    if (!value)
        return xs_fail(error, XS_INVALID_OPTION, "%s is not valid UTF-8.", known->name);
    bool good = read_field(known, value, given, request, error);
    json_decref(value);
    return good;
}

static bool was_given(unsigned given, const char *name) {
    return given >> (find_field(name, "field", NULL) - fields) & 1;
}

static bool check_one_budget(unsigned given, xs_error *error) {
    return !was_given(given, "work") || !was_given(given, "cpu_seconds") ||
           xs_fail(error, XS_INVALID_OPTION, "cpu_seconds and work are both budgets; give one of them.");
}

bool fields_read(json_t *body, const request_source *source, job_request *request, xs_error *error) {
    unsigned in_body = 0, in_options = 0;
    const char *name;
    json_t *value;
    json_object_foreach (body, name, value) {
        const field *known = find_field(name, "field", error);
        if (!known ||
            (known->read && !json_is_null(value) && !read_field(known, value, &in_body, request, error)))
            return false;
    }
    for (int i = 0; i < source->option_count; i++)
        if (!read_option(&source->options[i], &in_options, request, error))
            return false;
    if (was_given(in_options, "cpu_seconds"))
        request->search.work = 0;
    return check_one_budget(in_body, error) && check_one_budget(in_options, error);
}
