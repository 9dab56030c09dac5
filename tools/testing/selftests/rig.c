// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "rig.h"

static const char *module;
static char log_mark[64];

int write_file(const char *path, const char *text)
{
	int error, fd = open(path, O_WRONLY | O_TRUNC);

	if (fd < 0)
		err(EXIT_FAILURE, "%s", path);

	error = write(fd, text, strlen(text)) < 0 ? errno : 0;
	close(fd);
	return error;
}

static const char *module_file(const char *file)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/kernel/debug/%s/%s", module, file);
	return path;
}

void rig_set(const char *file, const char *value)
{
	errno = write_file(module_file(file), value);
	if (errno)
		err(EXIT_FAILURE, "%s", file);
}

void rig_power_on(const char *sim)
{
	char seed[16];

	module = sim;
	snprintf(seed, sizeof(seed), "%d", getpid());
	rig_set("power", seed);

	/* Level 7 keeps this off the console. */
	snprintf(log_mark, sizeof(log_mark), "<7>test %s begins\n", seed);
	write_file("/dev/kmsg", log_mark);
}

size_t read_file(const char *path, void *buffer, size_t size)
{
	FILE *stream = fopen(path, "r");

	if (!stream)
		err(EXIT_FAILURE, "%s", path);

	size = fread(buffer, 1, size, stream);
	fclose(stream);
	return size;
}

size_t rig_read(const char *file, void *buffer, size_t size)
{
	return read_file(module_file(file), buffer, size);
}

/* The file has a name and a number on each line. */
static long read_value(const char *path, const char *name)
{
	char report[2048] = "\n", key[64], *line;

	read_file(path, report + 1, sizeof(report) - 2);
	snprintf(key, sizeof(key), "\n%s ", name);
	line = strstr(report, key);

	return line ? atol(line + strlen(key)) : -1;
}

long rig_value(const char *name)
{
	return read_value(module_file("report"), name);
}

long rig_counter(const char *driver, const char *node, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/kernel/debug/%s/%s", driver, node);
	return read_value(path, name);
}

static int tell_driver(const char *driver, const char *file, const char *node)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/platform/drivers/%s/%s", driver, file);
	return write_file(path, node);
}

int rig_bind(const char *driver, const char *node)
{
	return tell_driver(driver, "bind", node);
}

int rig_unbind(const char *driver, const char *node)
{
	return tell_driver(driver, "unbind", node);
}

static const char *node_file(const char *node, const char *file)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/bus/platform/devices/%s/%s", node, file);
	return path;
}

int rig_store(const char *node, const char *file, const char *value)
{
	return write_file(node_file(node, file), value);
}

const char *rig_show(const char *node, const char *file)
{
	int error, fd = open(node_file(node, file), O_RDONLY);
	static char text[16384];
	ssize_t length;

	if (fd < 0)
		return NULL;

	length = read(fd, text, sizeof(text) - 1);
	error = errno;
	close(fd);
	errno = error;
	if (length < 0)
		return NULL;

	text[length] = '\0';
	return text;
}

int rig_log_count(const char *first, const char *second)
{
	int count = -1, fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK);
	char record[2048];
	ssize_t length;

	while ((length = read(fd, record, sizeof(record) - 1)) > 0) {
		record[length] = '\0';
		if (strstr(record, log_mark + strlen("<7>")))
			count = 0;
		*strchrnul(record, '\n') = '\0';
		if (count >= 0 && strstr(record, first) && strstr(record, second))
			count++;
	}
	close(fd);

	return count;
}

void sleep_ms(unsigned int ms)
{
	usleep(ms * 1000);
}

long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}
