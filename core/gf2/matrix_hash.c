#include "xorsmith/matrix.h"

#include <sodium.h>

void xs_matrix_hash(const xs_matrix *matrix, char hash[XS_HASH_LENGTH + 1]) {
    crypto_hash_sha256_state state;
    crypto_hash_sha256_init(&state);
    for (int i = 0; i < matrix->rows; i++) {
        unsigned char line[XS_MAX_SIZE + 1];
        for (int j = 0; j < matrix->columns; j++)
            line[j] = '0' + xs_matrix_get(matrix, i, j);
        line[matrix->columns] = '\n';
        crypto_hash_sha256_update(&state, line, matrix->columns + 1);
    }
    unsigned char digest[crypto_hash_sha256_BYTES];
    crypto_hash_sha256_final(&state, digest);
    sodium_bin2hex(hash, XS_HASH_LENGTH + 1, digest, sizeof digest);
}
