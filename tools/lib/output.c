// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "fail.h"
#include "output.h"

static const char *name;
static char target[PATH_MAX];
static char draft[PATH_MAX];

static void discard_draft(void)
{
	if (*draft)
		unlink(draft);
}

static mode_t new_file_mode(void)
{
	mode_t mask = umask(0);

	umask(mask);
	return DEFFILEMODE & ~mask;
}

static FILE *open_draft(mode_t mode)
{
	const char *slash = strrchr(target, '/');
	static bool registered;
	int fd;

	if (!registered)
		registered = !atexit(discard_draft);

	snprintf(draft, sizeof(draft), "%.*s.%s-XXXXXX", slash ? (int)(slash - target + 1) : 0,
		 target, program_invocation_short_name);
	fd = mkstemp(draft);
	if (fd < 0) {
		*draft = '\0';
		return NULL;
	}

	/* A FAT partition has no modes, so this may fail. */
	fchmod(fd, mode);
	return fdopen(fd, "wb");
}

static FILE *open_file(const char *path)
{
	struct stat old;

	if (stat(path, &old)) {
		if (errno != ENOENT)
			return NULL;
		/* A link to a file that is yet to be made stays a link. */
		if (!lstat(path, &old))
			return fopen(path, "wb");
		snprintf(target, sizeof(target), "%s", path);
		return open_draft(new_file_mode());
	}

	/* A pipe or a device cannot be replaced. */
	if (!S_ISREG(old.st_mode))
		return fopen(path, "wb");

	/* A link stays a link, and a read-only file stays as it is. */
	if (!realpath(path, target) || access(target, W_OK))
		return NULL;
	return open_draft(old.st_mode & ACCESSPERMS);
}

FILE *output_open(const char *path)
{
	bool standard = !strcmp(path, "-");
	FILE *file = standard ? stdout : open_file(path);

	name = standard ? "standard output" : path;
	if (!file)
		fail_file(name);
	return file;
}

void output_commit(FILE *file)
{
	if (fflush(file) || ferror(file) || (file != stdout && fclose(file)) ||
	    (*draft && rename(draft, target)))
		fail_file(name);
	*draft = '\0';
}
