/* SPDX-License-Identifier: GPL-2.0-only */
/* For the character data of the driver, which is built into the program. */
#include <string.h>
