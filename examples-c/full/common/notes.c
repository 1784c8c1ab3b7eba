/* Notes on what the reader leaves out or takes literally, where that may change the answer. */

#include "bed.h"
#include "table.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 8 };

static int two_digits(const char *text) { return 10 * (text[0] - '0') + text[1] - '0'; }

/* The likes of 20210511, and of that with the hour, the minute, the second or a part of it. */
static bool is_compact_date(const char *text) {
    static const int LEAST[] = {19, 0, 1, 1, 0, 0, 0}, MOST[] = {20, 99, 12, 31, 24, 59, 60};
    size_t size = strspn(text, "0123456789");
    if (size < 8 || (size < 14 && size % 2)) return false;
    for (size_t i = 0; i < 7 && 2 * i < size; i++)
        if (two_digits(text + 2 * i) < LEAST[i] || two_digits(text + 2 * i) > MOST[i]) return false;
    return true;
}

static void note_format(table *t) {
    const char *what = NULL;
    bool as_in_bed = t->column[FIRST] == 1 && t->column[SECOND] == 2 && t->is_bed;
    if (is_gff(&t->row))
        what = "GFF or GTF, which counts from 1 and includes the end. Read as here, each feature "
               "loses its first base";
    else if (as_in_bed && is_bed12_with_gaps(&t->row))
        what = "BED12. Its blocks are ignored here, so what lies between them counts as covered";
    else if (as_in_bed && is_bedgraph_zero(&t->row))
        what = "bedGraph. Its value is ignored here, so a row of value 0 counts as covered";
    if (!what) return;
    note("%s, line %" PRIu64 " looks like %s. `%s` reads that format.", t->in.name, t->in.number,
         what, t->settings.command);
    t->format_noted = true;
}

void observe_row(table *t) {
    if (!t->settings.command) return;
    if (t->settings.names[SECOND] && !t->format_noted) note_format(t);
    if (t->row.filled > t->most_filled) t->most_filled = t->row.filled;
    for (int role = FIRST; role < ROLES; role++)
        if (t->settings.names[role] && !is_compact_date(field(&t->row, t->column[role])))
            t->has_other_number = true;
    t->has_strands = t->has_strands || has_bed_strand(&t->row);
}

static bool is_read(const table *t, long column) {
    for (int role = 0; role < ROLES; role++)
        if (t->settings.names[role] && t->column[role] == column) return true;
    return false;
}

static void note_unread_columns(const table *t) {
    char list[MOST_NAMED * 64] = "", *end = list;
    size_t count = 0;
    for (long column = 0; (size_t)column < t->most_filled; column++) {
        if (is_read(t, column) || count++ >= MOST_NAMED) continue;
        end += sprintf(end, "%s%ld", count > 1 ? ", " : "", column + 1);
        if (*field(&t->names, column)) end += sprintf(end, " '%.30s'", field(&t->names, column));
    }
    if (count == 0) return;
    make_printable(list);
    note("%s: ignored column%s %s%s. Every row counts alike, whatever it has there. `%s` can use a "
         "column, with %s.",
         t->in.name, count > 1 ? "s" : "", list, count > MOST_NAMED ? " and more" : "",
         t->settings.command, t->settings.column_flags);
}

void finish_notes(const table *t) {
    if (!t->settings.command) return;
    /* BED's own names, scores and strands do not change what is covered. */
    bool plain_bed = t->is_bed && !t->names.count && (t->has_strands || is_bed_file(t->in.name));
    if (!t->format_noted && !plain_bed) note_unread_columns(t);
    if (!t->has_other_number)
        note("%s: all the numbers look like compact dates, such as 20210511 or 20210511115959, but "
             "are read as plain numbers. `%s` reads dates, with --date-format.",
             t->in.name, t->settings.command);
}
