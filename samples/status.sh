#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A status screen: the host and the time, the memory, the load and the heat.
# A module of two rows shows the first two. Run it as
#
#	lcdtext watch --wrap none samples/status.sh
set -eu

used=$(awk '/^MemTotal/ { total = $2 }
	/^MemAvailable/ { print 100 - int(100 * $2 / total) }' /proc/meminfo)
read -r load _ </proc/loadavg
sensor=/sys/class/thermal/thermal_zone0/temp

printf '%-10.10s %s\n' "$(uname -n)" "$(date +%H:%M)"
lcdtext bar --print --size 16x1 "RAM=$used"
echo "Load $load"
if [ -r $sensor ]; then
	echo "CPU  $(($(cat $sensor) / 1000))°C"
fi
