/* Reporting what went wrong. */
#include <assert.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int errno;

char *strerror(int error) {
    switch (error) {
    case 0: return "Success";
    case EPERM: return "Operation not permitted";
    case ENOENT: return "No such file or directory";
    case EINTR: return "Interrupted system call";
    case EIO: return "Input/output error";
    case EBADF: return "Bad file descriptor";
    case EAGAIN: return "Resource temporarily unavailable";
    case ENOMEM: return "Cannot allocate memory";
    case EACCES: return "Permission denied";
    case EFAULT: return "Bad address";
    case EBUSY: return "Device or resource busy";
    case EEXIST: return "File exists";
    case ENODEV: return "No such device";
    case EINVAL: return "Invalid argument";
    case ENOSPC: return "No space left on device";
    case ESPIPE: return "Illegal seek";
    case EDOM: return "Numerical argument out of domain";
    case ERANGE: return "Numerical result out of range";
    case ENOSYS: return "Function not implemented";
    case EBADMSG: return "Bad message";
    case ECONNRESET: return "Connection reset by peer";
    case ENOBUFS: return "No buffer space available";
    case EHOSTUNREACH: return "No route to host";
    case EMSGSIZE: return "Message too long";
    case ETIMEDOUT: return "Connection timed out";
    case ENOTSUP: return "Operation not supported";
    case EILSEQ: return "Invalid or incomplete multibyte or wide character";
    case EOVERFLOW: return "Value too large for defined data type";
    default: return "Unknown error";
    }
}

void perror(const char *prefix) {
    if (prefix && *prefix) fprintf(stderr, "%s: %s\n", prefix, strerror(errno));
    else fprintf(stderr, "%s\n", strerror(errno));
}

void __assert_func(const char *file, int line, const char *function, const char *test) {
    fprintf(stderr, "%s:%d: %s: Assertion '%s' failed.\n", file, line, function, test);
    abort();
}
