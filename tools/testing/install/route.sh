#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In the guest: installs or removes parlcd as a user would, and checks the result.
#
# Usage: route.sh install|remove deb|git

set -eu
release=$(uname -r)
modules=/lib/modules/$release/updates/dkms
clone=/home/user/parlcd
log=/tmp/log

# Optimising the programs, and debug information, would double the emulated work.
export DEB_BUILD_OPTIONS=noopt DEB_CFLAGS_APPEND=-g0 KCFLAGS=-g0

fail() {
	echo "FAILED: $*"
	exit 1
}

# Runs a command, and keeps what it says in $log.
step() {
	echo "step: $*"
	{ "$@" 2>&1 || echo "$?" >/tmp/failed; } | tee $log
	[ ! -e /tmp/failed ] || fail "$*"
}

said() {
	grep -qF "$1" $log || fail "it did not say: $1"
}

has_modules() {
	found=$(find "$modules" -type f -printf '%f\n' | cut -d. -f1 | sort | xargs)
	[ "$found" = "$*" ] || fail "DKMS installed '$found', and not '$*'"
}

as_user() {
	runuser -u user -- env HOME=/home/user "$@"
}

apt_get() {
	apt-get -q -y -o DPkg::Path="$PATH" -o DPkg::Use-Pty=0 "$@"
}

# Every path, but for those that the system's own tools change.
snapshot() {
	find / -xdev \( -path /home -o -path /tmp -o -path /run -o -path /var/log \
		-o -path /var/cache -o -path /var/lib/apt -o -path '/var/lib/dpkg/*-old' \
		-o -path '/var/lib/dkms/mok.*' -o -path '/usr/src/linux-*' \) -prune \
		-o -print | sort
	cat /boot/firmware/config.txt
}

# The compiler is emulated, so the host keeps its results from run to run.
start_ccache() {
	printf '%s\n' 'cache_dir = /var/cache/ccache' 'umask = 000' 'depend_mode = true' \
		'max_size = 200M' 'compiler_check = content' >/etc/ccache.conf
	install -d -m 777 /var/cache/ccache
	[ ! -f /share/ccache.tar ] || tar -xf /share/ccache.tar -C /var/cache
	trap 'tar -cf /share/ccache.tar -C /var/cache ccache' EXIT
}

install_deb() {
	step as_user make -j"$(nproc)" -C $clone deb
	cp $clone/build/deb/* /share/deb

	step apt_get install $clone/build/deb/*.deb
	said 'sudo apt install linux-source-'
	has_modules t6963cfb

	cp /share/linux-source-*.tar.xz /usr/src
	step dpkg-reconfigure parlcd-dkms
}

install_git() {
	mv "/lib/modules/$release/build" /tmp
	! make -C $clone install >$log 2>&1 || fail "it installed without headers"
	said "sudo apt install linux-headers-$release"
	mv /tmp/build "/lib/modules/$release"

	cp /share/linux-source-*.tar.xz /usr/src
	step make -j"$(nproc)" -C $clone install CFLAGS=-O0
	[ -z "$(find $clone ! -user user)" ] || fail "root owns files in the clone"

	# A new kernel is one for which nothing is built, and whose package runs this hook.
	dkms unbuild "$(dkms status parlcd | cut -d, -f1)" -k "$release"
	[ ! -e "$modules" ] || fail "the modules are still there"
	/etc/kernel/postinst.d/dkms "$release"
}

case $1 in
install)
	start_ccache
	mkdir -p /boot/firmware/overlays
	echo arm_64bit=1 >/boot/firmware/config.txt
	touch /boot/firmware/overlays/other.dtbo
	cp -r /share/parlcd.git /home/user
	chown -R user: /home/user
	step as_user git clone -q file:///home/user/parlcd.git $clone
	snapshot >/home/before

	"install_$2"
	said dtoverlay=parlcd-t6963c
	has_modules charlcd hd44780lcd t6963cfb
	for tool in lcdfb lcdtext lcdsim; do
		[ -n "$(as_user man -w $tool)" ] || fail "$tool has no man page"
	done
	cp -r /boot/firmware/overlays /share
	;;
remove)
	# The modules must go although what they were built from has gone first.
	rm /usr/src/linux-source-*.tar.xz
	if [ "$2" = deb ]; then
		step apt_get remove parlcd-dkms parlcd-tools
	else
		step make -C $clone uninstall
	fi
	snapshot | diff /home/before - || fail "the system is not as it was"
	;;
esac
