/* Why the last library call failed. Both cores share the one variable. */
#pragma once

extern int errno;
#define errno errno

#define EPERM 1
#define ENOENT 2
#define EINTR 4
#define EIO 5
#define EBADF 9
#define EAGAIN 11
#define ENOMEM 12
#define EACCES 13
#define EFAULT 14
#define EBUSY 16
#define EEXIST 17
#define ENODEV 19
#define EINVAL 22
#define ENOSPC 28
#define ESPIPE 29
#define EDOM 33
#define ERANGE 34
#define EBADMSG 77
#define ENOSYS 88
#define ECONNRESET 104
#define ENOBUFS 105
#define ETIMEDOUT 116
#define EHOSTUNREACH 118
#define EMSGSIZE 122
#define ENOTSUP 134
#define EILSEQ 138
#define EOVERFLOW 139
