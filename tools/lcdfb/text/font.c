// SPDX-License-Identifier: GPL-2.0-only
/* fontconfig finds the fonts, and FreeType draws their glyphs. */
#include <fontconfig/fontconfig.h>
#include <freetype/freetype.h>
#include <freetype/ftbitmap.h>
#include <math.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "cli.h"
#include "font.h"

/* FreeType counts in 64ths of a dot. */
#define DOT		64
#define DOTS(length)	(((length) + DOT / 2) >> 6)

/* So that "Sans-12" is 12 dots high. */
#define POINTS_AN_INCH	72

static FT_Library library;
static FT_Int32 load_flags;
static FcPattern *request;
static FcPattern *from_file;

/* The open font: the candidates, best first, and those of them that have been needed. */
static FcFontSet *candidates;
static FT_Face *faces;
static unsigned int size_in_dots;

static bool is_generic(const FcChar8 *family)
{
	static const char *const names[] = { "sans-serif", "sans", "serif", "monospace", "mono" };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (!strcasecmp((const char *)family, names[i]))
			return true;
	return false;
}

/* fontconfig always finds something, which would hide a misspelt name. */
static void check_installed(const char *name)
{
	FcObjectSet *wanted = FcObjectSetBuild(FC_FAMILY, NULL);
	bool found = false;
	FcChar8 *family;
	int i;

	for (i = 0; !found && FcPatternGetString(request, FC_FAMILY, i, &family) == FcResultMatch;
	     i++) {
		FcPattern *pattern = FcPatternBuild(NULL, FC_FAMILY, FcTypeString, family, NULL);
		FcFontSet *set = FcFontList(NULL, pattern, wanted);

		found = is_generic(family) || (set && set->nfont);
		FcFontSetDestroy(set);
		FcPatternDestroy(pattern);
	}
	FcObjectSetDestroy(wanted);

	if (i && !found)
		fail("no font '%s' is installed; 'fc-list : family' lists them", name);
}

static void choose_file(const char *path)
{
	int count;

	if (access(path, R_OK))
		fail_file(path);
	from_file = FcFreeTypeQuery((const FcChar8 *)path, 0, NULL, &count);
	if (!from_file)
		fail("%s is not a font, or is damaged; 'fc-list' lists the installed ones", path);
	request = FcPatternCreate();
}

unsigned int font_choose(const char *name, bool smooth)
{
	double size = 0;

	if (FT_Init_FreeType(&library) || !FcInit())
		fail_memory();
	load_flags = smooth ? FT_LOAD_TARGET_NORMAL : FT_LOAD_TARGET_MONO;

	if (strchr(name, '/') || (strchr(name, '.') && !access(name, F_OK))) {
		choose_file(name);
		return 0;
	}

	request = FcNameParse((const FcChar8 *)name);
	if (!request)
		cli_usage_error("--font: '%s' is not like 'DejaVu Sans:bold'", name);
	check_installed(name);

	if (FcPatternGetDouble(request, FC_PIXEL_SIZE, 0, &size) != FcResultMatch)
		FcPatternGetDouble(request, FC_SIZE, 0, &size);
	FcPatternDel(request, FC_PIXEL_SIZE);
	FcPatternDel(request, FC_SIZE);
	return lround(fmin(fmax(size, 0), MAX_SIDE));
}

static FT_Error set_size(FT_Face face)
{
	long wanted = size_in_dots * DOT;
	int i, best = 0;

	if (FT_IS_SCALABLE(face))
		return FT_Set_Pixel_Sizes(face, 0, size_in_dots);

	for (i = 1; i < face->num_fixed_sizes; i++)
		if (labs(face->available_sizes[i].y_ppem - wanted) <
		    labs(face->available_sizes[best].y_ppem - wanted))
			best = i;
	return FT_Select_Size(face, best);
}

static FT_Face face_of(int candidate)
{
	FcChar8 *path = NULL;
	int index = 0;

	if (faces[candidate])
		return faces[candidate];

	FcPatternGetString(candidates->fonts[candidate], FC_FILE, 0, &path);
	FcPatternGetInteger(candidates->fonts[candidate], FC_INDEX, 0, &index);
	if (FT_New_Face(library, (const char *)path, index, &faces[candidate]) ||
	    set_size(faces[candidate]))
		fail("%s: cannot use this font; choose another with --font", path);
	return faces[candidate];
}

static void add_candidate(FcPattern *font)
{
	FcPatternReference(font);
	if (!FcFontSetAdd(candidates, font))
		fail_memory();
}

static void find_candidates(void)
{
	FcPattern *pattern = FcPatternDuplicate(request);
	FcFontSet *sorted;
	FcResult result;
	int i;

	FcPatternAddDouble(pattern, FC_PIXEL_SIZE, size_in_dots);
	FcPatternAddDouble(pattern, FC_DPI, POINTS_AN_INCH);
	FcConfigSubstitute(NULL, pattern, FcMatchPattern);
	FcDefaultSubstitute(pattern);
	sorted = FcFontSort(NULL, pattern, FcTrue, NULL, &result);

	candidates = FcFontSetCreate();
	if (from_file)
		add_candidate(from_file);
	for (i = 0; sorted && i < sorted->nfont; i++) {
		FcBool coloured = FcFalse;

		/* Such a font holds large pictures, not shapes. */
		FcPatternGetBool(sorted->fonts[i], FC_COLOR, 0, &coloured);
		if (!coloured)
			add_candidate(sorted->fonts[i]);
	}

	if (sorted)
		FcFontSetDestroy(sorted);
	FcPatternDestroy(pattern);
}

struct font font_open(unsigned int size)
{
	const FT_Size_Metrics *metrics;

	size_in_dots = size;
	find_candidates();
	if (!candidates->nfont)
		fail("no font is installed; install fonts-dejavu-core, or name a file with --font");
	faces = xcalloc(candidates->nfont, sizeof(FT_Face));

	metrics = &face_of(0)->size->metrics;
	return (struct font){ DOTS(metrics->ascender), DOTS(-metrics->descender),
			      MAX(DOTS(metrics->height), 1) };
}

void font_close(void)
{
	int i;

	for (i = 0; i < candidates->nfont; i++)
		FT_Done_Face(faces[i]);
	free(faces);
	FcFontSetDestroy(candidates);
}

/* If no font has @ch, the first shows its sign for that. */
static FT_Face face_for(uint32_t ch)
{
	FcCharSet *set;
	int i;

	for (i = 0; i < candidates->nfont; i++)
		if (FcPatternGetCharSet(candidates->fonts[i], FC_CHARSET, 0, &set) ==
		    FcResultMatch && FcCharSetHasChar(set, ch))
			return face_of(i);
	return face_of(0);
}

static FT_GlyphSlot load(uint32_t ch, FT_Int32 flags)
{
	FT_Face face = face_for(ch);

	if (FT_Load_Char(face, ch, load_flags | flags))
		fail("the font %s cannot draw U+%04X; choose another with --font",
		     face->family_name ?: "file", ch);
	return face->glyph;
}

int font_kerning(uint32_t before, uint32_t ch)
{
	FT_Face face = face_for(ch);
	FT_Vector kerning = { };

	if (before && face == face_for(before))
		FT_Get_Kerning(face, FT_Get_Char_Index(face, before), FT_Get_Char_Index(face, ch),
			       FT_KERNING_DEFAULT, &kerning);
	return DOTS(kerning.x);
}

int font_advance(uint32_t ch)
{
	return DOTS(load(ch, 0)->advance.x);
}

static void blend(struct canvas *canvas, int x, int y, uint8_t ink, int cover, int full)
{
	int colour;

	if (x < 0 || y < 0 || x >= canvas->width || y >= canvas->height)
		return;
	for (colour = 0; colour < COLOURS; colour++)
		canvas_at(canvas, x, y)[colour] +=
			(ink - canvas_at(canvas, x, y)[colour]) * cover / full;
}

void font_draw(struct canvas *canvas, int x, int baseline, uint32_t ch, uint8_t ink)
{
	FT_GlyphSlot glyph = load(ch, FT_LOAD_RENDER);
	int column, row;
	FT_Bitmap bytes;

	if (!glyph->bitmap.width || !glyph->bitmap.rows)
		return;

	FT_Bitmap_Init(&bytes);
	if (FT_Bitmap_Convert(library, &glyph->bitmap, &bytes, 1))
		fail_memory();
	for (row = 0; row < (int)bytes.rows; row++)
		for (column = 0; column < (int)bytes.width; column++)
			blend(canvas, x + glyph->bitmap_left + column,
			      baseline - glyph->bitmap_top + row, ink,
			      bytes.buffer[row * bytes.pitch + column], bytes.num_grays - 1);
	FT_Bitmap_Done(library, &bytes);
}
