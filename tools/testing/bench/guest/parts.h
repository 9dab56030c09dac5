/* SPDX-License-Identifier: GPL-2.0-only */
/* The parts of the benchmark. Each prints its figures. */
#ifndef BENCH_PARTS_H
#define BENCH_PARTS_H

void part_transfers(void);
void part_frame(void);
void part_workloads(void);
void part_drawing(void);
void part_area(void);
void part_character(void);
void part_idle(void);
void part_memory(void);
void part_costs(void);

#endif
