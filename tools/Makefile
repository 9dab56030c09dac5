# SPDX-License-Identifier: GPL-2.0-only
#
# Builds the programs into OUTPUT. A program whose libraries are missing is left
# out, with a message; if it is asked for, as a target or in TOOLS, that is an error.

OUTPUT ?= ../build/tools
ALL := $(patsubst %/Makefile,%,$(wildcard lcd*/Makefile))

.PHONY: all $(ALL)

all: $(or $(TOOLS),$(ALL))

$(ALL):
	+@$(MAKE) --no-print-directory -C $@ OUTPUT=$(call from-tool,$(OUTPUT)) \
		OPTIONAL=$(if $(filter $@,$(TOOLS) $(MAKECMDGOALS)),,yes)

# A relative path stays relative, as make cannot cope with a space in the checkout's.
from-tool = $(if $(filter /%,$(1)),,../)$(1)
