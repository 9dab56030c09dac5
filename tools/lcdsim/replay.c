// SPDX-License-Identifier: GPL-2.0-only
/* lcdsim replay: the glass at the end of a trace. */
#include "commands.h"
#include "picture.h"
#include "wiring.h"

static struct header header;
static const char *png, *pbm;

static bool is_stdout(const char *path)
{
	return path && !strcmp(path, "-");
}

static int replay(char **operands)
{
	const char *trace = operands[0];
	static struct view view;
	ssize_t size;
	int fd;

	wiring_add(&header);
	fd = header_start(&header, trace);
	do
		size = header_play(&header, fd);
	while (size > 0 && !header.marked);

	if (size < 0)
		fail_file(trace);
	if (!header.is_trace)
		fail("%s: not a QEMU trace of register writes", trace);
	if (header.mark && !header.marked)
		fail("%s: the console never shows '%s'", trace, header.mark);

	header_settle(&header);
	view_take(&view, &header.modules[0].sim);
	if (!is_stdout(png) && !is_stdout(pbm))
		view_print_report(&view);
	if (png)
		save_png(&view, png);
	if (pbm)
		save_pbm(&view, pbm);

	return view.breaches ? EXIT_BREACH : EXIT_SUCCESS;
}

static const struct cli_option options[] = {
	{ .group = wiring_options },
	{ "until", "LINE", "stop where the console first shows this line", .string = &header.mark },
	{ "png", "FILE", "save a picture of the module", .string = &png },
	{ "pbm", "FILE", "save its dots, driven ones black", .string = &pbm },
	{ }
};

const struct cli_command replay_command = {
	.name = "replay",
	.operands = "TRACE",
	.min_operands = 1,
	.max_operands = 1,
	.summary = "play a finished trace into a module, and print its report",
	.details = WIRING_HELP,
	.options = options,
	.run = replay,
};
