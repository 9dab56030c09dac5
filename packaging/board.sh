#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# What both "make install" and the package must find out or do on the board itself.
#
# Usage: board.sh headers [RELEASE]   fail, naming the package, if they are missing
#        board.sh add FOLDER          copy the overlays to the boot partition
#        board.sh remove FOLDER       remove those copies
#
# The overlays are copies because dpkg cannot upgrade a file on FAT. DESTDIR is
# the board's root.

set -eu
root=${DESTDIR:-}

headers_package() {
	case $1 in
	*+rpt-rpi-*) echo "linux-headers-rpi-${1##*+rpt-rpi-}" ;;
	*-rpi[0-9]*-rpi-*) echo "linux-headers-rpi-${1##*-rpi-}" ;;
	*+) echo raspberrypi-kernel-headers ;;
	*) echo "linux-headers-$1" ;;
	esac
}

headers() {
	[ ! -f "$root/lib/modules/$1/build/Makefile" ] || return 0

	# In a chroot, or after an upgrade, the running kernel is not an installed one.
	if [ ! -d "$root/lib/modules/$1" ]; then
		for makefile in "$root"/lib/modules/*/build/Makefile; do
			[ ! -f "$makefile" ] || return 0
		done
	fi
	echo "parlcd: the drivers cannot be built, as Linux $1 has no headers." >&2
	echo "Run: sudo apt install $(headers_package "$1")" >&2
	echo "If apt has them only for a newer kernel, run sudo apt full-upgrade and reboot." >&2
	return 1
}

# Where both have a config.txt, the one in /boot only says that it has moved.
boot_folder() {
	for folder in /boot/firmware /boot; do
		if [ -f "$root$folder/config.txt" ]; then
			echo "$folder"
			return
		fi
	done
}

add() {
	boot=$(boot_folder)
	if [ -z "$boot" ]; then
		echo "parlcd: there is no config.txt in /boot/firmware or /boot, so the overlays"
		echo "are only in $1."
		return
	fi

	mkdir -p "$root$boot/overlays"
	cp "$root$1"/*.dtbo "$root$boot/overlays"
	cat <<-EOF

		parlcd: add your module's line to $boot/config.txt, and reboot.

		    graphic, 240x128:    dtoverlay=parlcd-t6963c
		    characters, 16x2:    dtoverlay=parlcd-hd44780
		    characters, 16x4:    dtoverlay=parlcd-hd44780,display_height=4
		    with I2C backpack:   dtoverlay=parlcd-hd44780-i2c

		$1/README lists the parameters.
	EOF
}

remove() {
	boot=$(boot_folder)
	[ -n "$boot" ] && [ -d "$root$boot/overlays" ] || return 0

	for overlay in "$root$1"/*.dtbo; do
		rm -f "$root$boot/overlays/${overlay##*/}"
	done
	rmdir --ignore-fail-on-non-empty "$root$boot/overlays"
	if grep -q '^dtoverlay=parlcd-' "$root$boot/config.txt"; then
		echo "parlcd: $boot/config.txt still has its dtoverlay=parlcd-... lines."
	fi
}

case ${1:-} in
headers) headers "${2:-$(uname -r)}" ;;
add | remove) "$1" "$2" ;;
*)
	echo "Usage: board.sh headers [RELEASE] | add FOLDER | remove FOLDER" >&2
	exit 2
	;;
esac
