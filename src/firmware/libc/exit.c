/* Ending the program. */
#include <signal.h>
#include <stdlib.h>

#include "system.h"

typedef void (*handler)(void);

/* The standard asks for at least 32. */
#define MAX_HANDLERS 32

struct handlers {
    int count;
    handler list[MAX_HANDLERS];
};

extern const handler __fini_array_start[], __fini_array_end[];
static struct handlers on_exit, on_quick_exit;
static void (*signal_handlers[NSIG])(int);

static int add(struct handlers *handlers, handler function) {
    if (handlers->count == MAX_HANDLERS) return -1;
    handlers->list[handlers->count++] = function;
    return 0;
}

static void call_all(struct handlers *handlers) {
    while (handlers->count > 0) handlers->list[--handlers->count]();
}

int atexit(handler function) {
    return add(&on_exit, function);
}

int at_quick_exit(handler function) {
    return add(&on_quick_exit, function);
}

void exit(int status) {
    call_all(&on_exit);
    for (const handler *destructor = __fini_array_end; destructor > __fini_array_start;) (*--destructor)();
    _exit(status);
}

void quick_exit(int status) {
    call_all(&on_quick_exit);
    _exit(status);
}

void _Exit(int status) {
    _exit(status);
}

void (*signal(int number, void (*function)(int)))(int) {
    if (number <= 0 || number >= NSIG) return SIG_ERR;
    void (*previous)(int) = signal_handlers[number];
    signal_handlers[number] = function;
    return previous;
}

/* The status of a program that a signal has ended, as a shell reports it. */
#define ENDED_BY(number) (128 + (number))

int raise(int number) {
    if (number <= 0 || number >= NSIG) return -1;
    if (signal_handlers[number] == SIG_DFL) _exit(ENDED_BY(number));
    if (signal_handlers[number] != SIG_IGN) signal_handlers[number](number);
    return 0;
}

void abort(void) {
    raise(SIGABRT);
    _exit(ENDED_BY(SIGABRT));
}
