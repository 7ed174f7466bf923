#include <stdio.h>

int twice(int number) {
    return number + number;
}

int main(void) {
    printf("Twice 21 is %d\n", twice(21));
    return 0;
}
