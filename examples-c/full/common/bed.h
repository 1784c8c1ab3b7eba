/* BED and its relatives, as far as one row shows them. */

#ifndef BED_H
#define BED_H

#include "fields.h"

bool is_bed_file(const char *path);

/* For a line that starts with a word and two whole numbers, between any blanks: '\t' if lone tabs
 * follow all three, so that a later name may hold a space, or else ' '. For any other line, 0. */
char bed_separator(const char *line);

/* Whether the row has a strand where BED has it. */
bool has_bed_strand(const fields *row);

bool is_gff(const fields *row);
bool is_bed12_with_gaps(const fields *row);
bool is_bedgraph_zero(const fields *row);

#endif
