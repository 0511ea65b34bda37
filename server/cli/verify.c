// xorsmith verify.
#include "cli/commands.h"
#include "cli/files.h"
#include "cli/inputs.h"
#include "cli/report.h"
#include "input/names.h"

int run_verify(const arguments *args) {
    const char *matrix_path = args->operand_count == 2 ? args->operands[0] : NULL;
    const char *circuit_path = args->operands[args->operand_count - 1];
    if (!matrix_path && !args->given[OPTION_PRESET]) {
        report("verify needs MATRIX CIRCUIT, or --preset NAME CIRCUIT");
        return STATUS_USAGE;
    }
    if (matrix_path && file_is_standard(matrix_path) && file_is_standard(circuit_path)) {
        report("only one of the two files can be standard input");
        return STATUS_USAGE;
    }
    job_request job;
    int status = load_job(args, matrix_path, &job);
    if (status != STATUS_OK)
        return status;
    xs_circuit *circuit;
    status = load_circuit(circuit_path, job.matrix, &circuit);
    if (status == STATUS_OK)
        printf("correct: %s, %s\n", figures_of(circuit).text, model_name(circuit->model));
    xs_circuit_free(circuit);
    request_clear(&job);
    return status;
}
