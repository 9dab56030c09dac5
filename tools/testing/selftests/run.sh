#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Runs each selftest in the guest, as one KTAP document.

set -e

# A scan in the background would hold up whichever test was running.
leaks=/sys/kernel/debug/kmemleak
[ ! -e $leaks ] || echo scan=off >$leaks

# What a panel hangs on binds by itself. A panel binds when a test asks.
for module in gpio-pcf857x fixed pwm-clk gpio_backlight pwm_bl lcdoverlay lcdsim; do
	[ ! -e $module.ko ] || insmod $module.ko
done
# Deferred probes end in the background.
sleep 1
echo 0 >/sys/bus/platform/drivers_autoprobe
for module in charlcd hd44780_common hd44780 hd44780lcd t6963cfb; do
	insmod $module.ko
done

set -- *_test
echo "KTAP version 1"
echo "1..$#"
number=0
for program; do
	number=$((number + 1))
	{ "./$program" 2>&1 && echo ok >result || echo "not ok" >result; } |
		while IFS= read -r line; do echo "  $line"; done
	echo "$(cat result) $number $program"
done

rmmod t6963cfb hd44780lcd hd44780 hd44780_common charlcd

# kmemleak names an object once it is 5 s old and two scans found it unchanged.
if [ -e $leaks ]; then
	echo scan >$leaks
	sleep 6
	echo scan >$leaks
	cat $leaks
fi

# Lockdep turns itself off at its first report, even one that a test kept quiet.
[ ! -e /proc/lockdep_stats ] || grep -q 'debug_locks: *1' /proc/lockdep_stats
