/* One line of a table, cut into fields. */

#ifndef FIELDS_H
#define FIELDS_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    size_t count;
    size_t filled; /* the count without the empty fields at the end */
    char **items, *text;
    size_t items_capacity, text_capacity;
} fields;

/* The first of the `candidates` that the line has outside quotes, or 0. */
char find_separator(const char *line, const char *candidates);

/* Cuts at `separator`, where ' ' means any run of blanks and 0 nowhere, and strips blanks and
 * quotes. Returns false if a quote is left open or has text after it. */
bool fields_split(fields *row, const char *line, char separator);

/* The same for a format in which a quote is a character like any other. */
void fields_split_plain(fields *row, const char *line, char separator);

/* The field in a column, from 0, or "" if there is none. */
const char *field(const fields *row, long column);

void fields_free(fields *row);

#endif
