// xorsmith synth.
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/report.h"
#include "cli/runner.h"
#include "cli/sharing.h"

#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 100 };

// `path` stays NULL when an option gives the matrix.
static int choose_matrix_file(const arguments *args, const char **path) {
    const char *circuit_path = args->given[OPTION_CIRCUIT];
    *path = args->operand_count > 0 ? args->operands[0] : NULL;
    if (!*path && !args->given[OPTION_PRESET] && !circuit_path) {
        if (isatty(STDIN_FILENO)) {
            report("synth needs a matrix: a FILE, --preset NAME, or - to type it in; see 'xorsmith synth "
                   "--help'");
            return STATUS_USAGE;
        }
        *path = "-";
    }
    if (*path && circuit_path && file_is_standard(*path) && file_is_standard(circuit_path)) {
        report("only one of the matrix and the circuit can come from standard input");
        return STATUS_USAGE;
    }
    return STATUS_OK;
}

static xs_search *start_search(const job_request *job, const sharing *share, xs_error *error) {
    const xs_front *cached = share->on_daemon;
    const xs_circuit **starts =
        malloc((1 + cached[XS_IN_PLACE].count + cached[XS_OUT_OF_PLACE].count) * sizeof *starts);
    if (!starts) {
        xs_fail_no_memory(error);
        return NULL;
    }
    xs_search_options options = job->search;
    options.starts = starts;
    if (job->circuit)
        starts[options.start_count++] = job->circuit;
    for (xs_model model = XS_IN_PLACE; model <= XS_OUT_OF_PLACE; model++)
        for (int i = 0; i < cached[model].count; i++)
            starts[options.start_count++] = cached[model].circuits[i];
    xs_search *search = xs_search_new(job->matrix, &options, error);
    free(starts);
    return search;
}

static void watch(runner *run, const arguments *args, sharing *share) {
    double interval = argument_number(args, OPTION_PUSH_INTERVAL), next_update = client_clock() + interval;
    xs_front found = {0};
    while (!runner_wait(run, TICK_MILLISECONDS)) {
        runner_view view = runner_look(run, share->job->search.goal);
        if (!argument_switch(args, OPTION_QUIET))
            report_progress("%3.0f%%  depth %d, %d gates  %.1f CPU seconds  Ctrl-C takes this one",
                            100 * view.status.progress, view.depth, view.gates, view.status.cpu_seconds_used);
        if (sharing_is_on(share) && client_clock() >= next_update) {
            runner_copy_front(run, &found);
            sharing_update(share, &found);
            next_update = client_clock() + interval;
        }
    }
    xs_front_clear(&found);
    report_progress_end();
}

static int deliver(const xs_search *search, const arguments *args, const job_request *job,
                   const output_plan *plan) {
    xs_goal goal = job->search.goal;
    const xs_circuit *best = xs_front_best(xs_search_front(search), goal);
    xs_search_status status = xs_search_report(search);
    if (!xs_goal_admits(goal, best->depth)) {
        report("no circuit within depth %d %s; the least depth found is %d", goal.max_depth,
               status.depth_bound > goal.max_depth ? "exists" : "was found", best->depth);
        return STATUS_FAILED;
    }
    int written = output_write(plan, best);
    if (written == STATUS_OK && !argument_switch(args, OPTION_QUIET))
        report("%s%s, %s %.1f CPU seconds", figures_of(best).text, status.optimal ? " (optimal)" : "",
               status.done ? "in" : "interrupted after", status.cpu_seconds_used);
    return written;
}

// The circuit is written before the last push, which may have to wait.
static int search_and_deliver(const arguments *args, const job_request *job, const output_plan *plan,
                              sharing *share) {
    xs_error error;
    xs_search *search = start_search(job, share, &error);
    runner *run = search ? runner_start(search, job->search.threads, &error) : NULL;
    if (!run) {
        if (search)
            xs_search_free(search);
        return report_failure(NULL, &error);
    }
    watch(run, args, share);
    runner_join(run);
    int delivered = deliver(search, args, job, plan);
    int shared = sharing_finish(share, xs_search_front(search));
    bool cut_short = !xs_search_report(search).done;
    xs_search_free(search);
    if (delivered != STATUS_OK || shared == STATUS_FAILED)
        return STATUS_FAILED;
    return cut_short ? STATUS_SIGNAL + interrupt_signal() : shared;
}

static void describe(const job_request *job) {
    char hash[XS_HASH_LENGTH + 1];
    xs_matrix_hash(job->matrix, hash);
    printf("%dx%d, read as %s, hash %s\n", job->matrix->rows, job->matrix->columns, job->form, hash);
}

static int run_job(const arguments *args, const job_request *job) {
    xs_error error;
    if (!xs_search_check(job->matrix, &job->search, &error))
        return report_failure(NULL, &error);
    output_plan plan;
    int status = output_prepare(args, job, &plan);
    if (status != STATUS_OK)
        return status;
    sharing share;
    status = sharing_open(&share, args, job);
    if (status == STATUS_OK) {
        interrupt_catch();
        if (sharing_is_on(&share)) // a closed pipe must not cost the push
            signal(SIGPIPE, SIG_IGN);
        sharing_fetch(&share);
        if (argument_switch(args, OPTION_DRY_RUN))
            describe(job);
        else
            status = search_and_deliver(args, job, &plan, &share);
    }
    sharing_close(&share);
    return status;
}

int run_synth(const arguments *args) {
    const char *path;
    job_request job;
    int status = choose_matrix_file(args, &path);
    if (status == STATUS_OK)
        status = load_job(args, path, &job);
    if (status != STATUS_OK)
        return status;
    job.search.threads = argument_threads(args, OPTION_THREADS);
    job.search.isa = argument_isa(args);
    status = run_job(args, &job);
    request_clear(&job);
    return status;
}
