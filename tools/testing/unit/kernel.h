/* SPDX-License-Identifier: GPL-2.0-only */
/* As much of the kernel's interface as the drivers' portable files use. */
#ifndef UNIT_KERNEL_H
#define UNIT_KERNEL_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef uint8_t u8;
typedef uint16_t u16;
typedef uint32_t u32;
typedef int32_t s32;
typedef unsigned long long u64;
typedef long long s64;

#define BITS_PER_BYTE		8
#define NSEC_PER_USEC		1000L
#define NSEC_PER_MSEC		1000000L
#define NSEC_PER_SEC		1000000000L

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(array)	(sizeof(array) / sizeof(*(array)))
#endif

#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)	/* from 1 up */
#define div_u64(n, d)		((u64)(n) / (u32)(d))
#define ilog2(n)		(31 - __builtin_clz(n))
#define __ffs(word)		((unsigned long)__builtin_ctzl(word))
#define __fls(word)		(63UL - __builtin_clzl(word))
#define hweight8(byte)		__builtin_popcount((u8)(byte))
#define is_power_of_2(n)	(__builtin_popcount(n) == 1)

#define min(a, b)		({ typeof(a) _a = (a), _b = (b); _a < _b ? _a : _b; })
#define max(a, b)		({ typeof(a) _a = (a), _b = (b); _a > _b ? _a : _b; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define min_not_zero(a, b)	(min((a) - 1, (b) - 1) + 1)

#define for_each_set_bit(bit, map, size) \
	for (unsigned long _left = *(map) & (BIT(size) - 1); take_lowest_bit(&_left, &(bit)); )

#define ERR_PTR(error)		((void *)(long)(error))
#define PTR_ERR(pointer)	((long)(pointer))
#define IS_ERR(pointer)		((unsigned long)(pointer) > -4096UL)

static inline bool take_lowest_bit(unsigned long *map, unsigned int *bit)
{
	if (!*map)
		return false;

	*bit = __builtin_ctzl(*map);
	*map &= *map - 1;
	return true;
}

static inline u8 bitrev8(u8 byte)
{
	u8 result = 0;
	int i;

	for (i = 0; i < BITS_PER_BYTE; i++)
		result = result << 1 | (byte >> i & 1);
	return result;
}

static inline void cond_resched(void)
{
}

/* The rest is in board.c. */
struct device;
struct gpio_desc;

enum gpiod_flags { GPIOD_OUT_LOW };

int hex2bin(u8 *bytes, const char *text, size_t count);
int dev_err_probe(const struct device *dev, int error, const char *format, ...);

u64 ktime_get_ns(void);
void ndelay(unsigned long ns);
void usleep_range(unsigned long least, unsigned long most);

/* Spinning has to move the virtual clock. */
static inline void cpu_relax(void)
{
	ndelay(130);
}

int gpiod_count(struct device *dev, const char *name);
struct gpio_desc *devm_gpiod_get_index(struct device *dev, const char *name, unsigned int index,
				       enum gpiod_flags flags);
int gpiod_cansleep(const struct gpio_desc *desc);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int value);
int gpiod_get_value_cansleep(const struct gpio_desc *desc);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **descs, void *info,
				   unsigned long *values);

#endif
