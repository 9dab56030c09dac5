/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDSIM_HEADER_H
#define LCDSIM_HEADER_H

#include <sys/types.h>

#include "model/model.h"

#define HEADER_GPIOS		28
#define HEADER_UNWIRED		(-1)
#define HEADER_MAX_MODULES	4

/* A model, and the GPIO at each of its pins. */
struct module {
	struct lcdsim sim;
	int gpios[LCDSIM_PINS];
};

/**
 * struct header - the Pi's pins, and what hangs on them
 * @modules: powered on
 * @count: how many
 * @mark: a line of the console at which playing stops, or NULL
 * @marked: it has come
 * @is_trace: a register write has come
 * @outputs: the GPIOs that the Pi drives
 * @levels: what it drives them to
 * @console: the console's present line
 * @console_length: its length
 * @text: of the trace: the start of a line whose end has yet to come
 * @text_length: its length
 */
struct header {
	struct module modules[HEADER_MAX_MODULES];
	unsigned int count;
	const char *mark;
	bool marked;
	bool is_trace;
	u32 outputs;
	u32 levels;
	char console[256];
	size_t console_length;
	char text[65536];
	size_t text_length;
};

/* Opens the trace, which is standard input for "-", and sets the pins as at boot. */
int header_start(struct header *header, const char *trace);

/* Plays what one read() of @fd gives, and returns as that does. */
ssize_t header_play(struct header *header, int fd);

/* Lets the controllers finish what they have been sent. */
void header_settle(struct header *header);

#endif
