#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Run by DKMS for a kernel without charlcd. Unpacks that from the kernel's source
# into ./charlcd, or says how to get the source.
#
# Usage: charlcd.sh SERIES [TARBALL]

set -eu

# On stderr, because a package's installation hides DKMS's stdout.
if [ $# = 1 ]; then
	cat >&2 <<-EOF
		parlcd: this kernel has no charlcd, so it gets only the graphic driver.
		For character modules, run "sudo apt install linux-source-$1", and then
		"sudo make install" or "sudo dpkg-reconfigure parlcd-dkms" again.
	EOF
	exit 0
fi

echo "parlcd: this kernel has no charlcd; taking it from $2" >&2
mkdir -p charlcd
tar -x -f "$2" -C charlcd --occurrence --strip-components=3 \
	"linux-source-$1/drivers/auxdisplay/charlcd.c" \
	"linux-source-$1/drivers/auxdisplay/charlcd.h"
echo 'obj-m += charlcd.o' >charlcd/Kbuild
