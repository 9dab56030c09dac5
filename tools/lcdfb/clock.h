/* SPDX-License-Identifier: GPL-2.0-only */
/* The monotonic clock, in nanoseconds. */
#ifndef LCDFB_CLOCK_H
#define LCDFB_CLOCK_H

#include <errno.h>
#include <stdint.h>
#include <time.h>

#define NS_PER_MS	1000000LL
#define NS_PER_S	1000000000LL

static inline int64_t clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * NS_PER_S + now.tv_nsec;
}

static inline void clock_wait_until(int64_t time)
{
	struct timespec then = { time / NS_PER_S, time % NS_PER_S };

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &then, NULL) == EINTR)
		continue;
}

#endif
