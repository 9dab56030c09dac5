// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies and removes a device-tree overlay, as dtoverlay does on a Raspberry
 * Pi. Mainline has no way to ask for that. In debugfs, lcdoverlay/ has:
 *
 * apply	write a whole blob at once
 * remove	write anything
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

static DEFINE_MUTEX(lcdoverlay_lock);
static struct dentry *lcdoverlay_folder;
static int lcdoverlay_id;

static ssize_t lcdoverlay_apply(struct file *file, const char __user *from, size_t size,
				loff_t *position)
{
	void *blob = memdup_user(from, size);
	int ret = -EBUSY;

	if (IS_ERR(blob))
		return PTR_ERR(blob);

	mutex_lock(&lcdoverlay_lock);
	if (!lcdoverlay_id) {
		ret = of_overlay_fdt_apply(blob, size, &lcdoverlay_id, NULL);
		if (ret)
			of_overlay_remove(&lcdoverlay_id);
	}
	mutex_unlock(&lcdoverlay_lock);

	kfree(blob);
	return ret ?: size;
}

static ssize_t lcdoverlay_remove(struct file *file, const char __user *from, size_t size,
				 loff_t *position)
{
	int ret;

	mutex_lock(&lcdoverlay_lock);
	ret = lcdoverlay_id ? of_overlay_remove(&lcdoverlay_id) : -ENOENT;
	mutex_unlock(&lcdoverlay_lock);

	return ret ?: size;
}

static const struct file_operations lcdoverlay_apply_fops = {
	.owner = THIS_MODULE,
	.write = lcdoverlay_apply,
};

static const struct file_operations lcdoverlay_remove_fops = {
	.owner = THIS_MODULE,
	.write = lcdoverlay_remove,
};

static int __init lcdoverlay_init(void)
{
	lcdoverlay_folder = debugfs_create_dir(KBUILD_MODNAME, NULL);
	debugfs_create_file("apply", 0200, lcdoverlay_folder, NULL, &lcdoverlay_apply_fops);
	debugfs_create_file("remove", 0200, lcdoverlay_folder, NULL, &lcdoverlay_remove_fops);
	return 0;
}
module_init(lcdoverlay_init);

static void __exit lcdoverlay_exit(void)
{
	debugfs_remove_recursive(lcdoverlay_folder);
	of_overlay_remove(&lcdoverlay_id);
}
module_exit(lcdoverlay_exit);

MODULE_DESCRIPTION("Applies device-tree overlays at run time, for tests");
MODULE_LICENSE("GPL");
