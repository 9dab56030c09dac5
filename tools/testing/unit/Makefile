# SPDX-License-Identifier: GPL-2.0-only
#
# The models, and the drivers' bus code and pure stages, as host programs.
# KSELFTEST names the folder of kselftest_harness.h.

TOP := ../../..
OUTPUT ?= $(TOP)/build/unit

CFLAGS := -O1 -g -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all
CPPFLAGS := -MMD -MP -D_GNU_SOURCE -I. -I$(TOP) -I$(TOP)/include -I$(OUTPUT)/include \
	    -isystem $(KSELFTEST)

# Each kernel header that the drivers name stands for kernel.h.
STUBS := $(filter-out %/errno.h $(OUTPUT)/include/linux/parlcd%, \
	   $(addprefix $(OUTPUT)/include/, $(sort $(shell \
	     grep -rhoP --include='*.[ch]' '(?<=include <)linux/[^>]*' $(TOP)/drivers $(TOP)/include))))

objects = $(patsubst $(TOP)/%.c,$(OUTPUT)/%.o,$(1))
MODELS := $(call objects,$(wildcard $(TOP)/tools/lcdsim/model/*.c))
CHARSET := $(call objects,$(wildcard $(patsubst %,$(TOP)/drivers/auxdisplay/hd44780lcd/%.c, \
	     charset* font-* rom)))
HD44780 := $(CHARSET) $(call objects,$(patsubst %,$(TOP)/drivers/auxdisplay/hd44780lcd/%.c, \
	     bus ctrl draft layout plan render screen selftest utf8))
TESTS := $(patsubst %.c,$(OUTPUT)/%,$(wildcard *_test.c))

all: $(TESTS)

$(TESTS): %: %.o $(MODELS) $(OUTPUT)/board.o $(OUTPUT)/probe.o
	$(CC) $(CFLAGS) -o $@ $^

include t6963c.mk
$(OUTPUT)/charset_test: $(CHARSET)
$(patsubst %,$(OUTPUT)/hd44780_%_test,driver repair text): $(HD44780) $(OUTPUT)/hd44780_rig.o

# A test's table may leave out the members that are 0.
$(OUTPUT)/hd44780_%.o: CFLAGS += -Wno-missing-field-initializers

$(OUTPUT)/%.o: %.c | $(STUBS)
	$(CC) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# As in the kernel, signed and unsigned may be compared.
$(OUTPUT)/%.o: $(TOP)/%.c | $(STUBS)
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(CFLAGS) -Wno-sign-compare -c -o $@ $<

$(STUBS):
	@mkdir -p $(@D)
	@echo '#include <kernel.h>' >$@

.PHONY: all
-include $(patsubst %.o,%.d,$(MODELS) $(T6963C) $(HD44780) $(wildcard $(OUTPUT)/*.o))
