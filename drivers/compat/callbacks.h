/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Callbacks whose arguments have changed. Each has an adapter to its other form,
 * and the type of the structure's member decides which of the two is used.
 */
#ifndef PARLCD_COMPAT_CALLBACKS_H
#define PARLCD_COMPAT_CALLBACKS_H

#include <linux/device.h>
#include <linux/sysfs.h>

/* add_dev() was also given the interface until 6.4. */
struct compat_class_interface {
	typeof(((struct class_interface *)NULL)->class) class;
	int (*add_dev)(struct device *dev);
	struct class_interface real;
};

static inline int compat_add_dev(struct device *dev, struct class_interface *real)
{
	return container_of(real, struct compat_class_interface, real)->add_dev(dev);
}

static inline int compat_class_interface_register(struct compat_class_interface *interface)
{
	struct class_interface *real = &interface->real;

	real->class = interface->class;
	real->add_dev = __builtin_choose_expr(__same_type(real->add_dev, &compat_add_dev),
					      compat_add_dev, interface->add_dev);
	return class_interface_register(real);
}

#define class_interface				compat_class_interface
#define class_interface_register		compat_class_interface_register
#define class_interface_unregister(interface)	class_interface_unregister(&(interface)->real)

/* A binary attribute's read() and write() are given it as const from 6.16 on. */
#define compat_bin_adapter(function)							\
ssize_t __maybe_unused compat_##function(struct file *file, struct kobject *kobj,	\
					 const struct bin_attribute *attr, char *buf,	\
					 loff_t offset, size_t size)			\
{											\
	return function(file, kobj, (struct bin_attribute *)attr, buf, offset, size);	\
}

#define compat_bin_pick(function)							\
	__builtin_choose_expr(__same_type(((struct bin_attribute *)NULL)->read,		\
					  &compat_##function), compat_##function, function)

#undef BIN_ATTR_RO
#define BIN_ATTR_RO(file, bytes)					\
compat_bin_adapter(file##_read)						\
static struct bin_attribute bin_attr_##file = {				\
	.attr = { .name = #file, .mode = 0444 },			\
	.size = bytes,							\
	.read = compat_bin_pick(file##_read),				\
}

#undef BIN_ATTR_RW
#define BIN_ATTR_RW(file, bytes)					\
compat_bin_adapter(file##_read)						\
static compat_bin_adapter(file##_write)					\
static struct bin_attribute bin_attr_##file = {				\
	.attr = { .name = #file, .mode = 0644 },			\
	.size = bytes,							\
	.read = compat_bin_pick(file##_read),				\
	.write = compat_bin_pick(file##_write),				\
}

#endif
