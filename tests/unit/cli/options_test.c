#include "cli/daemon.h"
#include "input/names.h"
#include "input/request.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static arguments with_nothing_set(command_id command) {
    arguments args;
    clearenv();
    cr_assert(arguments_read(command, NULL, 0, &args, NULL));
    return args;
}

Test(options, serve_has_the_daemons_own_defaults) {
    arguments args = with_nothing_set(SERVE);
    serve_settings ours = serve_settings_from(&args), theirs = SERVE_DEFAULTS;
    cr_assert_str_eq(ours.listen, theirs.listen);
    cr_assert_str_eq(ours.database, theirs.database);
    cr_assert_str_eq(ours.log_level, theirs.log_level);
    cr_assert_eq(ours.isa, theirs.isa);
    cr_assert_eq(ours.max_queue, theirs.max_queue);
    cr_assert_eq(ours.max_cpu_seconds, theirs.max_cpu_seconds);
    cr_assert_eq(ours.max_connections, theirs.max_connections);
    cr_assert_eq(ours.max_waiters, theirs.max_waiters);
    cr_assert_eq(ours.idle_seconds, theirs.idle_seconds);
    cr_assert_eq(ours.transfer_seconds, theirs.transfer_seconds);
    cr_assert_eq(ours.search_memory_mib, theirs.search_memory_mib);
    cr_assert_eq(ours.keep_days, theirs.keep_days);
}

Test(options, help_states_the_searchs_own_defaults) {
    arguments args = with_nothing_set(SYNTH);
    xs_search_options search = xs_search_defaults();
    cr_assert_str_eq(argument_text(&args, OPTION_OBJECTIVE), objective_name(search.goal.objective));
    cr_assert_str_eq(argument_text(&args, OPTION_MODEL), model_name(search.model));
    cr_assert_str_eq(argument_text(&args, OPTION_METHOD), method_name(search.method));
    cr_assert_eq(argument_number(&args, OPTION_CPU_SECONDS), search.cpu_seconds);
    cr_assert_eq(argument_number(&args, OPTION_SEED), search.seed);
}

Test(options, every_field_of_a_job_has_a_flag) {
    for (int i = 0; request_field_at(i); i++) {
        const char *field = request_field_at(i);
        bool found = !strcmp(field, "matrix") || !strcmp(field, "circuit") || !strcmp(field, "cache");
        for (option_id id = 0; id < OPTION_COUNT; id++)
            found |= OPTIONS[id].job_field && strcmp(OPTIONS[id].job_field, field) == 0;
        cr_assert(found, "%s has no flag", field);
    }
}
