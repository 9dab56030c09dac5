#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# In the guest: makes an installed Debian of the files that mmdebstrap has
# extracted. Here, the maintainer scripts need no binfmt_misc and no root on the host.

set -eu
cd /share/debs

touch /var/lib/dpkg/status
ln -sf mawk /usr/bin/awk
for package in base-passwd base-files dpkg libc6 perl-base mawk debconf; do
	dpkg --force-depends --install "$package"_*.deb
	rm "$package"_*.deb
done

echo 'man-db man-db/auto-update boolean false' | debconf-set-selections
dpkg --force-depends --unpack ./*.deb
# The guest boots from an initramfs that the host packs.
INITRD=No dpkg --force-configure-any --configure --pending

useradd --create-home --groups video user
useradd --create-home stranger
