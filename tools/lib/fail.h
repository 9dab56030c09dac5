/* SPDX-License-Identifier: GPL-2.0-only */
/* Errors, each as one line: "program: the cause; the cure". */
#ifndef TOOLS_FAIL_H
#define TOOLS_FAIL_H

#include <stdlib.h>

#define EXIT_USAGE	2

/* The kernel's shorthands, which no header for programs has. */
#ifndef __noreturn
#define __noreturn		__attribute((__noreturn__))
#endif
#ifndef __printf
#define __printf(string, first)	__attribute((__format__(__printf__, string, first)))
#endif

/* The exit status of all below: EXIT_FAILURE, unless the program sets another. */
extern int fail_status;

/* Control bytes, as from a file's name, are shown as '?'. */
__noreturn __printf(1, 2) void fail(const char *format, ...);
__printf(1, 2) void warning(const char *format, ...);

/* These name errno and its usual cure, for an ordinary file and for a device. */
__noreturn void fail_file(const char *path);
__noreturn void fail_device(const char *path);

__noreturn void fail_memory(void);

/* Neither returns NULL. xcalloc() gives zeros. */
void *xcalloc(size_t count, size_t size);
void *xreallocarray(void *memory, size_t count, size_t size);

#endif
