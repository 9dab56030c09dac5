#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# A status screen: the host and the time, the disk, the load and the heat.
# A module of two rows shows the first two. Run it as
#
#	lcdtext watch --wrap none samples/status.sh
set -eu

disk=$(df -P / | awk 'NR == 2 { print $5 + 0 }')
read -r load _ </proc/loadavg
sensor=/sys/class/thermal/thermal_zone0/temp

printf '%-10.10s %s\n' "$(uname -n)" "$(date +%H:%M)"
lcdtext bar --print --size 16x1 "Disk=$disk"
echo "Load $load"
if [ -r $sensor ]; then
	echo "CPU  $(($(cat $sensor) / 1000))°C"
fi
