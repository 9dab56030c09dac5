/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Binds drivers to the nodes of virt-overlay.dts, and looks at the simulated
 * module. What cannot fail in a sound guest ends the test if it does.
 */
#ifndef SELFTESTS_RIG_H
#define SELFTESTS_RIG_H

#include <stdbool.h>
#include <stddef.h>

/* Pick the module that the calls below are about, and power it up anew. */
void rig_power_on(const char *sim);
void rig_set(const char *file, const char *value);
size_t rig_read(const char *file, void *buffer, size_t size);

/* A value from the model's report; -1 if it has none of that name. */
long rig_value(const char *name);

/* Likewise, one of a driver's counters in debugfs. */
long rig_counter(const char *driver, const char *node, const char *name);

/* These return 0 or an errno. */
int rig_bind(const char *driver, const char *node);
int rig_unbind(const char *driver, const char *node);
int rig_store(const char *node, const char *file, const char *value);

/* A node's sysfs file, in a buffer that the next call reuses; NULL and errno if it fails. */
const char *rig_show(const char *node, const char *file);

/* How many kernel log lines since power-on have both of these in them. */
int rig_log_count(const char *first, const char *second);

/* Any other file. Writing returns 0 or an errno, and reading the length. */
int write_file(const char *path, const char *text);
size_t read_file(const char *path, void *buffer, size_t size);

void sleep_ms(unsigned int ms);

/* The guest's own time, which the host's load does not change. */
long now_ms(void);

/* For the tests, which include kselftest_harness.h. */
#define EXPECT_LEFT_CLEAN() do {			\
	EXPECT_EQ(0, rig_value("breaches"));		\
	EXPECT_EQ(0, rig_value("claimed"));		\
} while (0)

#endif
