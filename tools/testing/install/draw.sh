#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# On the emulated Pi: starts udev as a boot does, and draws without root.

set -eux
cd /home/user/parlcd/samples
export SYSTEMD_IGNORE_CHROOT=1

as() {
	user=$1
	shift
	setpriv --reuid "$user" --regid "$user" --init-groups "$@"
}

test ! -e /sys/module/t6963cfb
test ! -e /sys/module/hd44780lcd
/lib/systemd/systemd-udevd --daemon
udevadm trigger --action=add
udevadm settle

as user lcdfb show 240x128.pbm
as user sh -c 'cat 16x4.txt >/dev/lcd'
as user lcdtext info

graphic=/sys/class/graphics/$(readlink /dev/fb-t6963c)
character=/sys/bus/platform/drivers/hd44780lcd/character-lcd
for file in "$graphic"/device/repair_interval_ms $character/repair_interval_ms; do
	echo 0 | as user tee "$file"
done
for file in /dev/fb-t6963c /dev/lcd "$graphic"/blank "$graphic"/device/repair $character/text; do
	as user test -w "$file"
	as stranger test ! -w "$file"
done
as user test ! -w $character/driver_override
test -z "$(find "$graphic"/device/ $character/ \( -name power -o -name graphics \) -prune -o \
	-type f ! -name uevent ! -name driver_override ! -group video -print)"
sleep 1
