// SPDX-License-Identifier: GPL-2.0-only
#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "fail.h"

int fail_status = EXIT_FAILURE;

static __printf(1, 0) void print_line(const char *format, va_list args)
{
	char line[2 * PATH_MAX], *c;

	vsnprintf(line, sizeof(line), format, args);
	for (c = line; *c; c++)
		if (isascii(*c) && iscntrl(*c))
			*c = '?';
	fprintf(stderr, "%s: %s\n", program_invocation_short_name, line);
}

void warning(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line(format, args);
	va_end(args);
}

void fail(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_line(format, args);
	va_end(args);
	exit(fail_status);
}

static const char *file_cure(int error)
{
	switch (error) {
	case ENOENT:
	case ENOTDIR:
		return "; check the path";
	case EISDIR:
		return "; name a file in it";
	case EACCES:
	case EPERM:
		return "; check the permissions of the file and of its folder";
	case EROFS:
		return "; choose another folder";
	case ENOSPC:
	case EDQUOT:
		return "; make room, or choose another folder";
	default:
		return "";
	}
}

static const char *device_cure(int error)
{
	switch (error) {
	case ENOENT:
	case ENODEV:
	case ENXIO:
		return "; check the name, and that the overlay and the driver are loaded";
	case EACCES:
	case EPERM:
		return "; join the group video (sudo adduser $USER video) and log in again";
	case EBUSY:
		return "; end the program that has it open";
	case EIO:
	case ETIMEDOUT:
		return "; check the wiring, and see dmesg";
	default:
		return "";
	}
}

void fail_file(const char *path)
{
	fail("%s: %s%s", path, strerror(errno), file_cure(errno));
}

void fail_device(const char *path)
{
	fail("%s: %s%s", path, strerror(errno), device_cure(errno));
}

void fail_memory(void)
{
	fail("out of memory; use smaller input, or end other programs");
}

void *xcalloc(size_t count, size_t size)
{
	void *memory = calloc(count ?: 1, size);

	if (!memory)
		fail_memory();
	return memory;
}

void *xreallocarray(void *memory, size_t count, size_t size)
{
	memory = reallocarray(memory, count ?: 1, size);
	if (!memory)
		fail_memory();
	return memory;
}
