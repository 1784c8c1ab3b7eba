/* The reader of worst_window and arrival_curve: rows with one or two numbers and perhaps a label.
 * Where a file could be read in two ways, it fails and names the line. docs/examples.md has the
 * rules. layout.c finds the header and the columns, table.c reads the rows, and notes.c says what
 * may mislead. */

#ifndef TABLE_H
#define TABLE_H

#include "decimal.h"
#include "fields.h"
#include "lines.h"

enum { LABEL, FIRST, SECOND, ROLES };
enum { NO_COLUMN = -1 };

typedef struct {
    /* For each role, what a header may call it, between spaces. NULL if the role is not used. */
    const char *names[ROLES];
    const char *columns_usage;             /* how the user names the columns, for messages */
    const char *columns, *mark, *rounding; /* the values of the options, or NULL */
    /* For notes: the command that reads more, and its flags for other columns. NULL: no notes. */
    const char *command, *column_flags;
} table_settings;

#define TABLE_OPTIONS_HELP                                                                         \
    "  --decimal-mark M  '.' or ','. With it, numbers may have thousands separators.\n"            \
    "  --decimals N      round the file's numbers to N decimals, from 0 to 18\n"

typedef struct {
    lines in;
    table_settings settings;
    long column[ROLES]; /* from 0, or NO_COLUMN */
    int places;         /* the most decimals of any number so far */

    fields row, names; /* the latter are the header's, if there is one */
    bool is_bed;
    char separator;
    size_t count, filled; /* of the fields that each row must have, or 0 for any number */
    bool row_waits;       /* the first row is read with the header */
    int rounding;
    char mark;          /* the first decimal mark seen, */
    uint64_t mark_line; /* where, */
    bool mark_proven;   /* and whether it cannot be a thousands separator */

    /* What the rows so far have shown, for the notes. */
    size_t most_filled;
    bool format_noted, has_strands;
    bool has_other_number; /* than a compact date */
} table;

/* Reads up to the first row. Fails if there is none. */
table table_open(const char *path, table_settings settings);

/* Moves to the next row. At the end it frees everything and returns false. */
bool table_next(table *t);

/* The current row's label, which is "" if the table has none, and its numbers. */
const char *table_label(table *t);
decimal table_number(table *t, int role);

/* Once all rows are read: a number of that line, in ticks of 10^-places. */
int64_t table_ticks(table *t, decimal value, uint64_t line);

/* Once all rows are read: the ticks from `first` to `last`. Fails unless that many symbols and
 * `extra` more fit an index. */
uint64_t table_distance(const table *t, int64_t first, int64_t last, uint64_t extra);

/* Between the three files. */
bool is_skipped(const char *line);
void find_layout(table *t);
char split_as_bed(table *t); /* the separator that cut the line, or 0 if it is no row of BED */
void observe_row(table *t);
void finish_notes(const table *t);

#endif
