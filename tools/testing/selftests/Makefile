# SPDX-License-Identifier: GPL-2.0-only
#
# The selftests, linked statically for a guest that has only busybox. KSELFTEST
# is tools/testing/selftests in a kernel's source.

OUTPUT ?= ../../../build/selftests/bin
CC := $(CROSS_COMPILE)gcc
CFLAGS := -O2 -Wall -Wextra -Werror -D_GNU_SOURCE -isystem $(KSELFTEST) -MD -MP

all: $(patsubst %.c,$(OUTPUT)/%,$(wildcard *_test.c))

$(OUTPUT)/%.o: %.c Makefile
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) -c -o $@ $<

$(OUTPUT)/%_test: $(OUTPUT)/%_test.o $(OUTPUT)/rig.o
	$(CC) -static -o $@ $^

.PHONY: all
.SECONDARY:

-include $(wildcard $(OUTPUT)/*.d)
