/* SPDX-License-Identifier: GPL-2.0-only */
/* What only t6963cfb's portable files use of the kernel's interface. */
#ifndef UNIT_T6963C_KERNEL_H
#define UNIT_T6963C_KERNEL_H

#include <stdio.h>

#include "kernel.h"

#define U32_MAX		UINT32_MAX
#define U64_MAX		UINT64_MAX
#define unicode_t	u32

#ifndef max_t
#define max_t(type, a, b)	max((type)(a), (type)(b))
#endif

static inline int fls(unsigned int word)
{
	return word ? 32 - __builtin_clz(word) : 0;
}

/* FNV-1a: any hash will do. */
static inline u32 jhash(const void *key, u32 length, u32 hash)
{
	const u8 *byte = key;

	for (hash ^= 2166136261; length--; byte++)
		hash = (hash ^ *byte) * 16777619;
	return hash;
}

static inline int utf32_to_utf8(u32 character, u8 *bytes, int)
{
	int i, length = 1 + (character >= 0x80) + (character >= 0x800) + (character >= 0x10000);

	for (i = length - 1; i; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = character | (length > 1 ? 0xff00 >> length : 0);
	return length;
}

/* A sequence is valid if it is what its character gives. */
static inline int utf8_to_utf32(const u8 *bytes, int count, u32 *character)
{
	int i, length = count ? 8 - fls((u8)~*bytes) ?: 1 : 1;
	u8 again[4];

	if (length > count || length > 4)
		return -1;

	*character = *bytes & 0xff >> length;
	for (i = 1; i < length; i++)
		*character = *character << 6 | (bytes[i] & 0x3f);
	if (*character > 0x10ffff || (*character & ~0x7ff) == 0xd800 ||
	    utf32_to_utf8(*character, again, 4) != length || memcmp(again, bytes, length))
		return -1;
	return length;
}

#define gpiod_get_value	gpiod_get_value_cansleep

/* As in the kernel, a failure is not told of. */
static inline void gpiod_set_value(struct gpio_desc *desc, int value)
{
	unsigned long values = value;

	gpiod_set_array_value_cansleep(1, &desc, NULL, &values);
}

#endif
