// SPDX-License-Identifier: GPL-2.0-only
/* Text as people write it, through /dev/lcd and through the file "text". */
#include <sys/mman.h>
#include <sys/wait.h>

#include <kselftest_harness.h>

#include "lcd.h"

#define NODE		"ks0066-4"
#define TEXT_FILE	"/sys/bus/platform/devices/" NODE "/text"

#define BACKSLASH	"..... #.... .#... ..#.. ...#. ....# ..... ....."
#define BLANK		"..... ..... ..... ..... ..... ..... ..... ....."

FIXTURE(lcd) {
};

FIXTURE_SETUP(lcd)
{
	ASSERT_EQ(0, lcd_bind("sim-16x4", NODE));
}

FIXTURE_TEARDOWN(lcd)
{
	rig_unbind("hd44780lcd", NODE);
	EXPECT_LEFT_CLEAN();
}

static const char *text(void)
{
	return rig_show(NODE, "text");
}

static void replace(const char *lines)
{
	errno = rig_store(NODE, "text", lines);
	if (errno)
		err(EXIT_FAILURE, "text");
	sleep_ms(SETTLE_MS);
}

TEST_F(lcd, utf8_goes_to_the_rom_or_to_a_glyph)
{
	show("\\18°C → 5µs\n~éłЖ€▄");
	EXPECT_STREQ("\00718\337C \176 5\344s|\6\5\4\3\2\1", screen());
	EXPECT_STREQ(BACKSLASH, first_cell());
	EXPECT_STREQ("\\18°C → 5µs\n~éłЖ€▄\n\n\n", text());
}

TEST_F(lcd, character_may_be_split_and_in_the_last_column)
{
	show("0123456789abcde\xe2");
	show("\x86");
	show("\x92°\n\xc2");
	show("\xb0!");
	EXPECT_STREQ("0123456789abcde\176|\337!", screen());
}

TEST_F(lcd, accent_joins_the_letter_before_it)
{
	show("a\u0308123456789abcdeo\u0308u\u0301\n\u0308x");
	EXPECT_STREQ("\341123456789abcde\357|x", screen());
}

TEST_F(lcd, file_from_windows_shows_as_the_clean_one)
{
	show("\ufeffone\r\n21°\r\n\r\n0123456789abcde°\r\n");
	EXPECT_STREQ("one|21\337||0123456789abcde\337", screen());
	replace("\ufefftwo\r\n22°\r\n");
	EXPECT_STREQ("two|22\337", screen());
}

TEST_F(lcd, rom_code_shows_at_once_even_as_the_last_byte)
{
	show(LCD("C") "21\xdf");
	EXPECT_STREQ("21\xdf", screen());
	EXPECT_EQ(3, rig_value("cursor-x"));
	EXPECT_STREQ("21°\n\n\n\n", text());

	show("\n\xdf\r\n\xe4\xdf\bx\xdf" LCD("k") LCD("y3;") "y");
	EXPECT_STREQ("21\xdf|\xdf|\xe4x\xdf|   y", screen());
	replace("22\xdf");
	EXPECT_STREQ("22\xdf", screen());
}

TEST_F(lcd, raw_turns_translation_off)
{
	EXPECT_STREQ("utf-8\n", rig_show(NODE, "encoding"));
	EXPECT_EQ(EINVAL, rig_store(NODE, "encoding", "latin1"));
	ASSERT_EQ(0, rig_store(NODE, "encoding", "raw\n"));
	EXPECT_STREQ("raw\n", rig_show(NODE, "encoding"));
	show("\\~°");
	EXPECT_STREQ("\\~\xc2\xb0", screen());

	ASSERT_EQ(0, rig_store(NODE, "encoding", "utf-8"));
	show("\f°");
	EXPECT_STREQ("\xdf", screen());
}

TEST_F(lcd, slots_are_reused_and_the_ninth_glyph_is_a_plain_letter)
{
	show("ąćęłńśźżč😀");
	EXPECT_STREQ("\7\6\5\4\3\2\1", screen());
	EXPECT_STREQ("ąćęłńśźżc?\n\n\n\n", text());
	show("\f\\čďěňřšť");
	EXPECT_STREQ("\\čďěňřšť\n\n\n\n", text());
	EXPECT_STREQ(BACKSLASH, first_cell());
}

TEST_F(lcd, slot_stays_with_the_program_that_defined_or_printed_it)
{
	show(LCD("G71f;") "\6ąćęłńśźż");
	EXPECT_STREQ(BLANK, first_cell());
	EXPECT_STREQ("\ufffdąćęłńśzz\n\n\n\n", text());
	show("\fąćęłńśźż");
	show("\f\7");
	EXPECT_STREQ("##### ..... ..... ..... ..... ..... ..... .....", first_cell());
}

TEST_F(lcd, writing_text_replaces_the_screen)
{
	show("a\nb\nc\nd" LCD("R"));
	replace("0123456789abcdef\n0123456789abcdefgh\n\ttab");
	EXPECT_STREQ("0123456789abcdef|0123456789abcdef| tab", screen());
	replace("1\n2\n3\n4\n5\n");
	EXPECT_STREQ("1\n2\n3\n4\n", text());
	replace("\n");
	EXPECT_STREQ("", screen());
}

TEST_F(lcd, reading_text_gives_what_is_shown)
{
	show("shifted\nrows" LCD("L"));
	EXPECT_STREQ("hifted\nows\n\n\n", text());
	show(LCD("d"));
	EXPECT_STREQ("\n\n\n\n", text());
}

TEST_F(lcd, text_outlasts_the_first_open_of_dev_lcd)
{
	replace("kept");
	show(LCD("+"));
	EXPECT_STREQ("kept", screen());
	replace("a\nb");
	show(LCD("x3;") "c");
	EXPECT_STREQ("a|b  c", screen());
}

TEST_F(lcd, text_may_come_a_line_or_a_page_at_a_time)
{
	static char big[200000];
	int fd = open(TEXT_FILE, O_WRONLY);
	ssize_t done, some;

	ASSERT_EQ(4, write(fd, "one\n", 4));
	ASSERT_EQ(4, write(fd, "two\n", 4));
	sleep_ms(SETTLE_MS);
	EXPECT_STREQ("one|two", screen());

	memset(big, 'x', sizeof(big));
	memcpy(big, "head\n", 5);
	for (done = 0; done < (ssize_t)sizeof(big); done += some) {
		some = write(fd, big + done, sizeof(big) - done);
		ASSERT_LT(0, some);
	}
	sleep_ms(SETTLE_MS);
	EXPECT_STREQ("head|xxxxxxxxxxxxxxxx", screen());
	close(fd);
}

static void write_screens(int writer)
{
	char lines[32];
	int round;

	sprintf(lines, "\f%1$.*2$d\n%1$.*2$d\n%1$.*2$d\n%1$.*2$d\n", writer, writer);
	for (round = 0; round < 20; round++) {
		if (writer % 2)
			send_text(lines);
		else if (rig_store(NODE, "text", lines))
			_exit(EXIT_FAILURE);
		sleep_ms(round % 3);
	}
	_exit(EXIT_SUCCESS);
}

static bool is_one_screen(const char *rows, const char *between)
{
	size_t i, length = strcspn(rows, between);

	for (i = 1; i < 4; i++)
		if (!length || strncmp(rows, rows + i * (length + 1), length))
			return false;

	return true;
}

TEST_F(lcd, many_writers_at_once_never_mix)
{
	int writer, status, held = open("/dev/lcd", O_WRONLY);

	replace("0\n0\n0\n0\n");
	for (writer = 1; writer <= 4; writer++)
		if (!fork())
			write_screens(writer);

	for (writer = 0; writer < 4; ) {
		EXPECT_TRUE(is_one_screen(text(), "\n"));
		sleep_ms(1);
		if (waitpid(-1, &status, WNOHANG) > 0) {
			EXPECT_EQ(0, status);
			writer++;
		}
	}

	EXPECT_EQ(0, fsync(held));
	EXPECT_TRUE(is_one_screen(screen(), "|"));
	close(held);
}

TEST_F(lcd, binary_file_and_endless_line_leave_a_clean_screen)
{
	static char junk[3 * 4096];
	long before = rig_value("writes");
	size_t i;

	srandom(1);
	for (i = 0; i < sizeof(junk); i++)
		junk[i] = random();
	send_bytes(junk, sizeof(junk));
	send_bytes(memset(junk, 'x', sizeof(junk)), sizeof(junk));
	show("\n\f\\ąćęłńśź");

	EXPECT_STREQ("\\ąćęłńśź\n\n\n\n", text());
	EXPECT_STREQ(BACKSLASH, first_cell());

	/* At most a screen and its glyphs for each 4 KiB. */
	EXPECT_LT(rig_value("writes") - before, 7 * 256);
}

TEST_F(lcd, dev_lcd_is_for_writing_only_and_refuses_a_bad_pointer)
{
	void *nowhere = mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	int fd = open("/dev/lcd", O_WRONLY);

	EXPECT_EQ(-1, open("/dev/lcd", O_RDWR));
	EXPECT_EQ(EPERM, errno);
	EXPECT_EQ(-1, write(fd, nowhere, 1));
	EXPECT_EQ(EFAULT, errno);
	EXPECT_EQ(2, write(fd, "\fa", 2));
	EXPECT_EQ(0, fsync(fd));
	EXPECT_STREQ("a", screen());
	close(fd);
}

TEST_HARNESS_MAIN
