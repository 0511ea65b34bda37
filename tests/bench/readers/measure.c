// Reads one request from standard input, and prints the verdict, the CPU seconds and the bytes that reading
// added.
#include "input/request.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static long peak_bytes(void) {
    FILE *status = fopen("/proc/self/status", "r");
    char line[256];
    long kibibytes = 0;
    while (status && fgets(line, sizeof line, status))
        if (strncmp(line, "VmHWM:", 6) == 0)
            kibibytes = strtol(line + 6, NULL, 10);
    if (status)
        fclose(status);
    return kibibytes * 1024;
}

int main(void) {
    static char body[REQUEST_MAX_BYTES + 1];
    request_source source = {
        .body = body, .length = fread(body, 1, sizeof body, stdin), .any_circuit_model = true};
    job_request request;
    xs_error error = {0};
    long memory_before = peak_bytes();
    clock_t started = clock();
    bool accepted = request_read(&source, &request, &error);
    double seconds = (double)(clock() - started) / CLOCKS_PER_SEC;
    long memory = peak_bytes() - memory_before;
    char hash[XS_HASH_LENGTH + 1] = "";
    if (accepted)
        xs_matrix_hash(request.matrix, hash);
    printf("%s %.6f %ld\n", accepted ? hash : xs_status_code(error.status), seconds, memory);
    request_clear(&request);
    return 0;
}
