# SPDX-License-Identifier: GPL-2.0-only

T6963C := $(call objects,$(patsubst %,$(TOP)/drivers/video/fbdev/t6963c/%.c, \
	    bus check ctrl dots font layout plan ram scroll text))
T6963C_TESTS := $(patsubst %,$(OUTPUT)/t6963c_%_test,dots driver plan repair text)

$(T6963C_TESTS): $(T6963C) $(OUTPUT)/t6963c_rig.o
$(T6963C): CPPFLAGS += -include t6963c_kernel.h
$(T6963C) $(T6963C_TESTS:=.o): CFLAGS += -Wno-missing-field-initializers
