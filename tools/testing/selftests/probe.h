/* SPDX-License-Identifier: GPL-2.0-only */
/* A fixture for nodes that must fail the probe. */
#ifndef SELFTESTS_PROBE_H
#define SELFTESTS_PROBE_H

#include "rig.h"

FIXTURE(node) {
};

FIXTURE_VARIANT(node) {
	const char *name, *message;
};

FIXTURE_SETUP(node)
{
}

FIXTURE_TEARDOWN(node)
{
}

static void expect_refusal(struct __test_metadata *_metadata, const char *sim, const char *driver,
			   const char *node, const char *message)
{
	rig_power_on(sim);
	EXPECT_NE(0, rig_bind(driver, node));

	/* The driver core adds a line of its own. */
	EXPECT_EQ(1, rig_log_count(node, message));
	EXPECT_EQ(1, rig_log_count(node, "") - rig_log_count(node, "failed with error"));

	EXPECT_EQ(-1, access("/dev/fb0", F_OK));
	EXPECT_EQ(-1, access("/dev/lcd", F_OK));
	EXPECT_EQ(0, rig_value("writes"));
	EXPECT_LEFT_CLEAN();
}

#endif
