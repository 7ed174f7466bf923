#include <stdio.h>
#include "pico/rand.h"

int main(void) {
    int secret = get_rand_32() % 100 + 1, guess = 0;
    puts("I am thinking of a number from 1 to 100.");
    for (int tries = 1;; tries++) {
        printf("Your guess? ");
        while (scanf("%d", &guess) != 1) getchar();
        if (guess == secret) return printf("Right, in %d tries!\n", tries) < 0;
        puts(guess < secret ? "Higher." : "Lower.");
    }
}
