/* SPDX-License-Identifier: GPL-2.0-only */
/* For the character data of the driver, which is built into the program. */
#ifndef LCDTEXT_LINUX_TYPES_H
#define LCDTEXT_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#endif
