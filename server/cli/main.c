#include <stdio.h>

int main(void) {
    puts("xorsmith " XORSMITH_VERSION);
    return 0;
}
