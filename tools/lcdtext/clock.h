/* SPDX-License-Identifier: GPL-2.0-only */
/* Monotonic time, in seconds. */
#ifndef LCDTEXT_CLOCK_H
#define LCDTEXT_CLOCK_H

#define DAY	86400

double clock_now(void);
void clock_sleep_until(double moment);

/* Sleeps until @period after @last and returns that time. Missed ticks are not made up. */
double clock_tick(double last, double period);

#endif
