/* SPDX-License-Identifier: GPL-2.0-only */
/* What the fuzz targets share. */
#ifndef FUZZ_H
#define FUZZ_H

#include <assert.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <wchar.h>

/* What is left of the fuzzer's bytes. */
struct fuzz_input {
	const uint8_t *data;
	size_t size;
};

/* Each target has one of these. */
void fuzz_one(struct fuzz_input *input);

/* Takes a byte, and makes of it a number below @limit. It is 0 once they have run out. */
unsigned int fuzz_below(struct fuzz_input *input, unsigned int limit);

/* Takes up to @size bytes. */
struct fuzz_input fuzz_take(struct fuzz_input *input, size_t size);

/* Returns the path of a file with these bytes, which lasts until the next call. */
const char *fuzz_file(const void *data, size_t size);

/*
 * Runs a tool's code, and returns what that printed, until the next call. If it
 * ends the program, that must be as a failure, with a cause and a cure on standard
 * error and nothing on standard output; this then returns NULL.
 */
const char *fuzz_tool(void (*run)(void *context), void *context);

/* The C library's reading of one character: its size, or 0 unless it is well-formed. */
size_t fuzz_utf8(wchar_t *ch, const void *bytes, size_t size);

/* What libFuzzer calls. */
int fuzz_initialise(int *argc, char ***argv) asm("LLVMFuzzerInitialize");
int fuzz_test(const uint8_t *data, size_t size) asm("LLVMFuzzerTestOneInput");

/* Functions of the tools and of the C library, as the Makefile renames them. */
struct input;

int tool_main(int argc, char **argv);
void __real_check_size(const struct input *input, int64_t width, int64_t height);
void __real_exit(int status);

#endif
