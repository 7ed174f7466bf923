#include <stdio.h>

int main(void) {
    printf("Hello from my Pi\n");
    return 0;
}
