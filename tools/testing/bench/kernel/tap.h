/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BENCH_TAP_H
#define BENCH_TAP_H

#include "../protocol.h"

void bench_tap_record(enum bench_op op, unsigned int arg);

#endif
