#include <stdio.h>

#define PLAYERS 3
#define ROUNDS 4

struct player {
    const char *name;
    int age;
};

struct {
    struct player players[PLAYERS];
    unsigned seed;
    int rounds[ROUNDS];
    int bonus;
} game = {
    .players = {{"Red", 11}, {"Green", 12}, {"Blue", 10}},
    .seed = 0x7e57ab1e,
    .bonus = 100,
};

void record(int round, int points) {
    game.rounds[round] = points;
}

void print_player(const struct player *player) {
    printf("%c: %s, aged %d\n", player->name[0], player->name, player->age);
}

int main(void) {
    for (int round = 1; round <= ROUNDS; round++) record(round, 10 * round);
    for (int n = 0; n <= PLAYERS; n++) print_player(&game.players[n]);
    printf("Bonus: %d\n", game.bonus);
    return 0;
}
