# SPDX-License-Identifier: GPL-2.0-only
#
# DKMS must have the release's number in its own file, so all else reads it there.

PARLCD_VERSION := $(shell sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' \
	$(dir $(lastword $(MAKEFILE_LIST)))../dkms.conf)
