// SPDX-License-Identifier: GPL-2.0-only
/* How lcdtext and lcdfb read a user's text: the guess, iconv, and terminals' escapes. */
#include <stdlib.h>
#include <string.h>
#include <wctype.h>

#include "fuzz.h"
#include "text.h"

#define MAX_CHARS	65536

#define BYTE_ORDER_MARK	0xfeff
#define FIRST_SURROGATE	0xd800
#define LOW_SURROGATE	0xdc00
#define LAST_SURROGATE	0xdfff
#define SURROGATE_BITS	10
#define FIRST_ASTRAL	0x10000
#define LAST_CHAR	0x10ffff

struct reading {
	const char *path;
	struct text_options options;
	size_t count;
	int chars[MAX_CHARS];
};

static void read_all(void *context)
{
	struct reading *reading = context;
	struct text *text = text_open(reading->path, &reading->options);
	int ch;

	for (reading->count = 0; (ch = text_char(text)) != TEXT_END; reading->count++) {
		assert(reading->count < MAX_CHARS);
		reading->chars[reading->count] = ch;
	}
	text_close(text);
}

/* Only characters come out, and no control unless it was asked for. */
static void check_chars(const struct reading *reading)
{
	size_t i;

	for (i = 0; i < reading->count; i++) {
		int ch = reading->chars[i];

		assert(ch >= 0 && ch <= LAST_CHAR && ch != BYTE_ORDER_MARK);
		assert(ch < FIRST_SURROGATE || ch > LAST_SURROGATE);
		assert(!iswcntrl(ch) || ch == '\n' || reading->options.verbatim ||
		       (ch <= '\a' && reading->options.low_codes));
	}
}

static char *put_utf16(char *to, unsigned int ch)
{
	uint16_t unit = ch;

	if (ch >= FIRST_ASTRAL) {
		to = put_utf16(to, FIRST_SURROGATE + ((ch - FIRST_ASTRAL) >> SURROGATE_BITS));
		unit = LOW_SURROGATE + ch % (1 << SURROGATE_BITS);
	}
	return mempcpy(to, &unit, sizeof(unit));
}

/* Saved again with a mark and CR LF, the text reads the same. */
static void check_saved(const struct reading *first, char *(*put)(char *to, unsigned int ch))
{
	static char file[(MAX_CHARS + 1) * TEXT_UTF8_MAX];
	static struct reading again;
	char *end = put(file, BYTE_ORDER_MARK);
	size_t i;

	for (i = 0; i < first->count; i++)
		end = put(first->chars[i] == '\n' ? put(end, '\r') : end, first->chars[i]);

	again.path = fuzz_file(file, end - file);
	assert(fuzz_tool(read_all, &again));
	assert(again.count == first->count);
	assert(!memcmp(again.chars, first->chars, first->count * sizeof(*first->chars)));
}

void fuzz_one(struct fuzz_input *input)
{
	static const char *const encodings[] = {
		NULL, NULL, NULL, "UTF-8", "UTF-16", "UTF-32BE", "SHIFT_JIS", "CP1258",
	};
	static struct reading reading;
	struct text_options *options = &reading.options;

	options->encoding = encodings[fuzz_below(input, sizeof(encodings) / sizeof(*encodings))];
	options->stream = fuzz_below(input, 2);
	options->low_codes = fuzz_below(input, 2);
	options->verbatim = fuzz_below(input, 2);
	reading.path = fuzz_file(input->data, input->size);

	if (!fuzz_tool(read_all, &reading)) {
		/* No bad byte ends a stream whose encoding is known. */
		assert(!options->stream || !options->encoding);
		return;
	}

	assert(reading.count <= input->size);
	check_chars(&reading);
	if (!options->low_codes && !options->verbatim) {
		check_saved(&reading, text_put_utf8);
		check_saved(&reading, put_utf16);
	}
}
