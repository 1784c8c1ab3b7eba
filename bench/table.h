/* Markdown tables, one at a time. Cells fill the rows from left to right. */

#ifndef BENCH_TABLE_H
#define BENCH_TABLE_H

#include "figure.h"
#include "system.h"

/* In place of a target, where a row has none. */
#define NO_TARGET 0.0

/* `note` is a paragraph under the title, and `columns` has the headings with | between them. */
void table_begin(const char *title, const char *note, const char *columns);
void table_end(void);

void cell(const char *format, ...) PRINTF_LIKE(1, 2);
void cells_empty(int count);
void cell_count(uint64_t count);
void cell_amount(uint64_t count, const char *unit); /* the unit is in the singular */
void cell_figure(struct figure figure);
void cell_time(struct figure seconds);

/* A figure beside its target. One that a stopped build leaves in doubt has missed it. */
void cell_at_most(struct figure figure, double target);
void cell_at_least(struct figure figure, double target);

/* Says how many targets were met. */
void print_tally(void);

#endif
