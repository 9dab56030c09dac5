// SPDX-License-Identifier: GPL-2.0-only
/* lcdsim's reader of QEMU's trace, and the models behind it: where reads end does not matter. */
#include <unistd.h>

#include "fuzz.h"
#include "tools/lcdsim/header.h"

#define BYTE_VALUES	256

/* Less than a pipe holds. */
#define MAX_PIECE	4096

static struct header whole, pieces;

/* A graphic and a character module share the first GPIOs. */
static void wire(struct header *header)
{
	const struct lcdsim_config configs[] = {
		{ .controller = &lcdsim_t6963c, .width = 32, .height = 16 },
		{ .controller = &lcdsim_ks0066, .width = 8, .height = 2 },
	};
	unsigned int pin;

	memset(header, 0, sizeof(*header));
	header->mark = "end";
	for (; header->count < sizeof(configs) / sizeof(*configs); header->count++) {
		struct module *module = &header->modules[header->count];

		for (pin = 0; pin < LCDSIM_PINS; pin++)
			module->gpios[pin] = pin <= LCDSIM_RD ? (int)pin : HEADER_UNWIRED;
		assert(!lcdsim_power_on(&module->sim, configs[header->count], 0));
	}
	header_start(header, "-");
}

static void play(struct header *header, struct fuzz_input trace, size_t piece_size)
{
	int ends[2];

	wire(header);
	assert(!pipe(ends));
	while (trace.size && !header->marked) {
		struct fuzz_input piece = fuzz_take(&trace, piece_size);

		assert(write(ends[1], piece.data, piece.size) == (ssize_t)piece.size);
		assert(header_play(header, ends[0]) == (ssize_t)piece.size);
		assert(header->text_length < sizeof(header->text));
		assert(header->console_length < sizeof(header->console));
	}
	close(ends[1]);
	assert(header->marked || !header_play(header, ends[0]));
	close(ends[0]);
	header_settle(header);
}

static void compare(const struct lcdsim *one, const struct lcdsim *other)
{
	static char reports[2][LCDSIM_REPORT_SIZE];
	static u8 dots[2][LCDSIM_MAX_DOTS];

	lcdsim_report(one, reports[0]);
	lcdsim_report(other, reports[1]);
	assert(!strcmp(reports[0], reports[1]));

	lcdsim_glass(one, dots[0]);
	lcdsim_glass(other, dots[1]);
	assert(!memcmp(dots[0], dots[1], lcdsim_glass_width(one) * lcdsim_glass_height(one)));
}

void fuzz_one(struct fuzz_input *input)
{
	size_t piece_size = 1 + fuzz_below(input, BYTE_VALUES);
	unsigned int i;

	play(&whole, *input, MAX_PIECE);
	play(&pieces, *input, piece_size);

	assert(whole.is_trace == pieces.is_trace && whole.marked == pieces.marked);
	assert(whole.outputs == pieces.outputs && whole.levels == pieces.levels);
	for (i = 0; i < whole.count; i++)
		compare(&whole.modules[i].sim, &pieces.modules[i].sim);
}
