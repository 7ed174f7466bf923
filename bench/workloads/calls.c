// Recursion, a search tree, and an interpreter that calls through pointers.
#include "report.h"

typedef struct node {
    struct node *below, *above;
    uint32_t key;
} node_t;

typedef struct {
    uint32_t stack[8];
    unsigned depth;
} machine_t;

static node_t pool[256];

static node_t *insert(node_t *tree, node_t *fresh) {
    if (!tree) return fresh;
    if (fresh->key < tree->key) tree->below = insert(tree->below, fresh);
    else tree->above = insert(tree->above, fresh);
    return tree;
}

static uint32_t fold(const node_t *tree, uint32_t sum, uint32_t (*step)(uint32_t, uint32_t)) {
    return tree ? fold(tree->above, step(fold(tree->below, sum, step), tree->key), step) : sum;
}

static uint32_t stir(uint32_t sum, uint32_t key) { return sum * 33 + key; }
static uint32_t twist(uint32_t sum, uint32_t key) { return (sum << 5 | sum >> 27) ^ key; }
static uint32_t fibonacci(uint32_t n) { return n < 2 ? n : fibonacci(n - 1) + fibonacci(n - 2); }

static void push(machine_t *m, uint32_t value) { m->stack[++m->depth & 7] = value; }
static void add(machine_t *m, uint32_t value) { m->stack[m->depth & 7] += m->stack[(m->depth - 1) & 7] + value; }
static void drop(machine_t *m, uint32_t value) { m->stack[--m->depth & 7] ^= value; }
static void scale(machine_t *m, uint32_t value) { m->stack[m->depth & 7] *= value | 1; }
static void (*const OPERATIONS[])(machine_t *, uint32_t) = {push, add, drop, scale};

int main(void) {
    uint32_t seed = 7, result = 0;
    machine_t machine = {0};
    for (int round = 0; round < 2000 * SCALE; round++) {
        node_t *tree = 0;
        for (int i = 0; i < 256; i++) {
            pool[i] = (node_t){0, 0, seed = next_random(seed)};
            tree = insert(tree, &pool[i]);
        }
        for (int i = 0; i < 256; i++) OPERATIONS[pool[i].key >> 30](&machine, pool[i].key);
        result = fold(tree, result, round & 1 ? stir : twist) + fibonacci(13 + (seed & 1)) + machine.stack[0];
    }
    report(result);
}
