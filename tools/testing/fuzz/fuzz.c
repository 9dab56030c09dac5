// SPDX-License-Identifier: GPL-2.0-only
#include <limits.h>
#include <locale.h>
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "fuzz.h"

#define LAST_CHAR	0x10ffff
#define OUTPUT_SIZE	(2 * PATH_MAX + NAME_MAX)

static jmp_buf tool_ended;
static bool in_tool;
static int file;

int fuzz_initialise(int *argc, char ***argv)
{
	assert(setlocale(LC_CTYPE, "C.UTF-8"));
	file = memfd_create("input", 0);
	assert(file >= 0);
	return 0;
}

int fuzz_test(const uint8_t *data, size_t size)
{
	struct fuzz_input input = { data, size };

	fuzz_one(&input);
	return 0;
}

struct fuzz_input fuzz_take(struct fuzz_input *input, size_t size)
{
	struct fuzz_input taken = { input->data, size < input->size ? size : input->size };

	input->data += taken.size;
	input->size -= taken.size;
	return taken;
}

unsigned int fuzz_below(struct fuzz_input *input, unsigned int limit)
{
	return input->size ? *fuzz_take(input, 1).data % limit : 0;
}

const char *fuzz_file(const void *data, size_t size)
{
	static char path[PATH_MAX];

	assert(!ftruncate(file, 0) && pwrite(file, data, size, 0) == (ssize_t)size);
	snprintf(path, sizeof(path), "/proc/self/fd/%d", file);
	return path;
}

/* The linker sends all calls of exit() here, libFuzzer's too. */
void __wrap_exit(int status)
{
	if (!in_tool)
		__real_exit(status);

	assert(status != EXIT_SUCCESS);
	longjmp(tool_ended, 1);
}

static bool returns(void (*run)(void *context), void *context)
{
	if (setjmp(tool_ended))
		return false;

	run(context);
	return true;
}

const char *fuzz_tool(void (*run)(void *context), void *context)
{
	static char printed[OUTPUT_SIZE], errors[OUTPUT_SIZE];
	FILE *real_stdout = stdout, *real_stderr = stderr;
	int first_free = dup(file);
	bool returned;

	close(first_free);
	*printed = '\0';
	*errors = '\0';
	stdout = fmemopen(printed, sizeof(printed), "w");
	stderr = fmemopen(errors, sizeof(errors), "w");

	in_tool = true;
	returned = returns(run, context);
	in_tool = false;

	fclose(stdout);
	fclose(stderr);
	stdout = real_stdout;
	stderr = real_stderr;
	if (returned)
		return printed;

	closefrom(first_free);
	assert(*errors && errors[strlen(errors) - 1] == '\n' && !*printed);
	assert(strstr(errors, "; "));
	return NULL;
}

size_t fuzz_utf8(wchar_t *ch, const void *bytes, size_t size)
{
	mbstate_t state = { };
	size_t length = mbrtowc(ch, bytes, size, &state);

	/* glibc still takes the forms beyond Unicode's last character. */
	return length > size || *ch > LAST_CHAR ? 0 : length ?: 1;
}
