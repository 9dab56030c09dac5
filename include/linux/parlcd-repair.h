/* SPDX-License-Identifier: GPL-2.0-only */
/* The values that the sysfs file repair_interval_ms takes, in both drivers. */
#ifndef _LINUX_PARLCD_REPAIR_H
#define _LINUX_PARLCD_REPAIR_H

#include <linux/errno.h>
#include <linux/kstrtox.h>
#include <linux/time64.h>

#define PARLCD_MIN_REPAIR_MS	100
#define PARLCD_MAX_REPAIR_MS	(24 * 60 * 60 * MSEC_PER_SEC)

/* 0 turns repair off. */
static inline int parlcd_parse_repair_interval(const char *buf, unsigned int *ms)
{
	int ret = kstrtouint(buf, 10, ms);

	if (ret)
		return ret;
	if (*ms && (*ms < PARLCD_MIN_REPAIR_MS || *ms > PARLCD_MAX_REPAIR_MS))
		return -ERANGE;

	return 0;
}

#endif
