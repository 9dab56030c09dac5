// SPDX-License-Identifier: GPL-2.0-only
#include <errno.h>
#include <time.h>

#include "clock.h"

#define NSEC_PER_SEC	1e9

double clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec + now.tv_nsec / NSEC_PER_SEC;
}

void clock_sleep_until(double moment)
{
	struct timespec until = { .tv_sec = moment };

	until.tv_nsec = (moment - until.tv_sec) * NSEC_PER_SEC;
	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		;
}

double clock_tick(double last, double period)
{
	double now = clock_now();

	if (last + period < now)
		return now;

	clock_sleep_until(last + period);
	return last + period;
}
