// The parts of the C library that meet the chip: the heap, the serial port, the timer and the end of the program.
import { expect, test } from 'vitest';
import { runProgram } from '../../chip/testing/programs.ts';

const HEADERS = ['assert', 'errno', 'stdint', 'stdio', 'stdlib', 'string', 'time', 'unistd'];
const run = (body: string, options = {}) =>
  runProgram(`${HEADERS.map((name) => `#include <${name}.h>\n`).join('')}int main(void) {\n${body}\n}`, {
    flags: ['-fno-builtin'],
    ...options,
  });

test('the heap keeps blocks apart, runs out cleanly, and is whole again once they are freed', async () => {
  const { output, exitCode } = await run(`
    enum { SLOTS = 40, MOST = 230000 };
    static unsigned char *blocks[SLOTS];
    static size_t sizes[SLOTS];
    for (int round = 0; round < 600; round++) {
        int i = rand() % SLOTS;
        size_t size = 1 + rand() % 200;
        if (round % 3 == 0) free(blocks[i]), blocks[i] = NULL, sizes[i] = 0;
        blocks[i] = realloc(blocks[i], size);
        assert((uintptr_t)blocks[i] % 8 == 0);
        for (size_t n = 0; n < sizes[i] && n < size; n++) assert(blocks[i][n] == i);
        memset(blocks[i], i, sizes[i] = size);
    }
    assert(!malloc(300000) && errno == ENOMEM && !malloc(-1) && !calloc(65536, 65536));
    assert(!realloc(blocks[0], 300000) && blocks[0][0] == 0);
    char *aligned = aligned_alloc(1024, 1024), *zeros = calloc(50, 2);
    assert((uintptr_t)aligned % 1024 == 0 && memcmp(zeros, (char[100]){0}, 100) == 0);
    free(aligned), free(zeros);
    for (int i = 0; i < SLOTS; i++) free(blocks[i]);
    puts(malloc(MOST) ? "whole" : "in pieces");`);
  expect([output, exitCode]).toEqual(['whole\n', 0]);
});

test('freeing twice stops the program and says why', async () => {
  const { output, exitCode } = await run('char *p = malloc(4); free(p); free(p);');
  expect(output).toContain('already free');
  expect(exitCode).toBe(134);
});

test('a failed assertion names its line and ends as SIGABRT does', async () => {
  const { output, exitCode } = await run('assert(1 + 1 == 3);');
  expect([output, exitCode]).toEqual(["main.c:10: main: Assertion '1 + 1 == 3' failed.\n", 134]);
});

test("typed input is read with the Enter key as '\\n' and Ctrl-D as its end", async () => {
  const body = `
    int age; double height; char name[20];
    int count = scanf("%d %lf ", &age, &height);
    fgets(name, sizeof name, stdin);
    int letter = getchar(), end = getchar();
    printf("%d %d %.1f %s%c %d %d", count, age, height, name, letter, end, feof(stdin));
    exit(age);`;
  const { output, exitCode } = await run(body, { input: '12\r1.5\r\nAda L\rx\x04' });
  expect([output, exitCode]).toEqual(['2 12 1.5 Ada L\nx -1 1', 12]);
});

test('the clock follows simulated time', async () => {
  const { output } = await run(`
    clock_t before = clock();
    sleep(2), usleep(500000);
    printf("%.2f %d", (double)(clock() - before) / CLOCKS_PER_SEC, (int)time(NULL));`);
  expect(output).toBe('2.50 2');
});

test("a program's own strlen replaces the library's without a clash", async () => {
  const source = `char *strcpy(char *, const char *);
    unsigned strlen(const char *text) { return 7; }
    int main(void) { char text[4]; return strlen(strcpy(text, "Pi")); }`;
  expect((await runProgram(source, { flags: ['-fno-builtin'] })).exitCode).toBe(7);
});
