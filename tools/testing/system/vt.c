// SPDX-License-Identifier: GPL-2.0-only
/*
 * For the tests of the console, which is standard input.
 *
 * vt type TEXT		as on a keyboard
 * vt font NAME		choose one of the kernel's fonts
 * vt glyphs		print its width and height as bytes, then 32 bytes a glyph
 */
#include <err.h>
#include <linux/kd.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define GLYPHS		256
#define GLYPH_WIDTH	8
#define GLYPH_LINES	32

static void ask(unsigned long request, void *argument)
{
	if (ioctl(STDIN_FILENO, request, argument))
		err(EXIT_FAILURE, "the console refuses");
}

int main(int argc, char **argv)
{
	static unsigned char glyphs[GLYPHS][GLYPH_LINES];
	struct console_font_op font = { .width = GLYPH_WIDTH, .height = GLYPH_LINES };
	char *key;

	if (argc == 3 && !strcmp(argv[1], "type")) {
		for (key = argv[2]; *key; key++)
			ask(TIOCSTI, key);
	} else if (argc == 3 && !strcmp(argv[1], "font")) {
		font.op = KD_FONT_OP_SET_DEFAULT;
		font.data = (unsigned char *)argv[2];
		ask(KDFONTOP, &font);
	} else if (argc == 2 && !strcmp(argv[1], "glyphs")) {
		font.op = KD_FONT_OP_GET;
		font.charcount = GLYPHS;
		font.data = *glyphs;
		ask(KDFONTOP, &font);
		printf("%c%c", font.width, font.height);
		fwrite(glyphs, sizeof(glyphs), 1, stdout);
	} else {
		errx(EXIT_FAILURE, "usage: vt type TEXT | font NAME | glyphs");
	}
	return 0;
}
