/* SPDX-License-Identifier: GPL-2.0-only */
/* An output file that is replaced whole or not at all. One is open at a time. */
#ifndef TOOLS_OUTPUT_H
#define TOOLS_OUTPUT_H

#include <stdio.h>

/*
 * "-" is standard output. Both end the program on an error, also on one of a write
 * between them. If the program ends between them, the file stays as it was.
 */
FILE *output_open(const char *path);
void output_commit(FILE *file);

#endif
