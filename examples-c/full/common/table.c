#include "table.h"

#include "bed.h"
#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

table table_open(const char *path, table_settings settings) {
    table t = {.settings = settings, .rounding = EXACT, .row_waits = true};
    if (settings.mark && strcmp(settings.mark, ".") != 0 && strcmp(settings.mark, ",") != 0)
        fail_usage("--decimal-mark is '.' or ',', not '%s'", settings.mark);
    if (settings.rounding) {
        uint64_t places = whole_argument(settings.rounding, "--decimals", 0);
        if (places > MAX_PLACES) fail_usage("--decimals is at most %d", MAX_PLACES);
        t.rounding = (int)places;
    }
    t.in = lines_open(path);
    find_layout(&t);
    return t;
}

/* A comma can always separate thousands. A point is suspect in semicolon files, which come from
 * countries that write 1.234,5, and in positions on a chromosome, which are whole. */
static void check_mark(table *t) {
    bool suspect = t->mark == ',' || t->separator == ';' || t->column[LABEL] != NO_COLUMN;
    if (t->mark && !t->mark_proven && suspect)
        lines_fail(&t->in, t->mark_line,
                   "the '%c' may mark decimals or thousands: give --decimal-mark '%c' for "
                   "decimals, or --decimal-mark '%c' for thousands",
                   t->mark, t->mark, t->mark == ',' ? '.' : ',');
}

static void split_row(table *t) {
    bool as_bed = t->is_bed && split_as_bed(t);
    if (!as_bed && !fields_split(&t->row, t->in.text, t->separator))
        lines_fail(&t->in, t->in.number,
                   "a quoted field does not end on its line, or text follows");
    /* A row of BED may have any number of fields, unless the fourth could be the rest of "12 000".
     */
    bool any_count =
        as_bed && !t->settings.columns && !t->names.count && strspn(field(&t->row, 3), DIGITS) != 3;
    if (t->count && t->row.count != t->count && t->row.filled != t->filled && !any_count)
        lines_fail(&t->in, t->in.number, "the number of fields is %zu, but %zu above: '%.60s'",
                   t->row.filled, t->filled, t->in.text);
}

bool table_next(table *t) {
    while (!t->row_waits) {
        if (!lines_next(&t->in)) {
            check_mark(t);
            finish_notes(t);
            fields_free(&t->row);
            fields_free(&t->names);
            return false;
        }
        t->row_waits = !is_skipped(t->in.text);
    }
    t->row_waits = false;
    split_row(t);
    if (strcasecmp(field(&t->row, 0), "total") == 0)
        lines_fail(&t->in, t->in.number, "this looks like a row of totals: remove it");
    observe_row(t);
    return true;
}

static const char *filled_field(table *t, int role) {
    const char *text = field(&t->row, t->column[role]);
    if (!*text)
        lines_fail(&t->in, t->in.number, "column %ld is empty or missing: '%.60s'",
                   t->column[role] + 1, t->in.text);
    return text;
}

const char *table_label(table *t) {
    const char *label = t->column[LABEL] == NO_COLUMN ? "" : filled_field(t, LABEL);
    /* Beyond ASCII, one name has several spellings, and each would pass for a group of its own. */
    for (const char *c = label; *c; c++)
        if (!isprint((unsigned char)*c))
            lines_fail(&t->in, t->in.number, "the name '%.60s' is not printable ASCII", label);
    return label;
}

/* The size of a thousands separator at `text` that has exactly three digits after it, or 0. */
static size_t group_separator(const char *text, char mark) {
    const char *separators[] = {mark == '.' ? "," : ".", " ", "'", "\xc2\xa0", "\xe2\x80\xaf"};
    for (size_t i = 0; i < sizeof separators / sizeof *separators; i++) {
        size_t size = strlen(separators[i]);
        if (strncmp(text, separators[i], size) == 0 && strspn(text + size, DIGITS) == 3)
            return size;
    }
    return 0;
}

/* Removes the thousands separators of a number whose decimal mark is `mark`. */
static void ungroup(char *text, char mark) {
    text += *text == '-' || *text == '+';
    size_t lead = strspn(text, DIGITS), size;
    if (lead == 0 || lead > 3 || *text == '0') return;
    for (text += lead; (size = group_separator(text, mark)) > 0; text += 3)
        memmove(text, text + size, strlen(text + size) + 1);
}

/* Holds a file to one decimal mark, and looks for a number such as 0,5 that proves what it is. */
static void observe_mark(table *t, const char *text, char mark) {
    if (!t->mark) {
        t->mark = mark;
        t->mark_line = t->in.number;
    }
    if (mark != t->mark)
        lines_fail(&t->in, t->in.number,
                   "'%.40s' has a '%c', but line %" PRIu64 " has a '%c': give --decimal-mark", text,
                   mark, t->mark_line, t->mark);
    if (t->mark_proven) return;
    char *as_thousands = copy_text(text);
    ungroup(as_thousands, mark == '.' ? ',' : '.');
    t->mark_proven = strpbrk(as_thousands, ".,eE") != NULL;
    free(as_thousands);
}

/* How to get by with fewer digits. */
static const char *shortening(const table *t, bool has_decimals) {
    if (!has_decimals || t->rounding == 0) return "use a coarser unit";
    return t->rounding == EXACT ? "round with --decimals" : "round to fewer decimals";
}

decimal table_number(table *t, int role) {
    const char *text = filled_field(t, role), *given = t->settings.mark;
    const char *mark = given ? given : strpbrk(text, ".,");
    char *plain = copy_text(text);
    if (given) ungroup(plain, *given);
    decimal value;
    decimal_status status = decimal_parse(plain, mark ? *mark : '.', t->rounding, &value);
    free(plain);

    if (status == DECIMAL_TOO_LONG)
        lines_fail(&t->in, t->in.number, "'%.40s' has more digits than 63 bits hold: %s", text,
                   shortening(t, strpbrk(text, ".,") || strpbrk(text + 1, "-")));
    if (status == DECIMAL_MALFORMED) {
        const char *hint = "";
        if (isdigit((unsigned char)text[*text == '-']))
            hint = strpbrk(text + 1, ":/-") ? ": convert dates and clock times to seconds"
                   : given                  ? " with that --decimal-mark"
                           : ": remove any unit, and for thousands separators give --decimal-mark";
        lines_fail(&t->in, t->in.number, "'%.40s' in column %ld is not a number%s", text,
                   t->column[role] + 1, hint);
    }
    if (mark && !given) observe_mark(t, text, *mark);
    if (value.places > t->places) t->places = value.places;
    return value;
}

int64_t table_ticks(table *t, decimal value, uint64_t line) {
    int64_t ticks;
    if (!decimal_ticks(value, t->places, &ticks))
        lines_fail(&t->in, line,
                   "with the %d decimals that another number has, this one has more digits than "
                   "63 bits hold: %s",
                   t->places, shortening(t, true));
    return ticks;
}

uint64_t table_distance(const table *t, int64_t first, int64_t last, uint64_t extra) {
    uint64_t distance = (uint64_t)last - (uint64_t)first;
    if (distance > JUMBLED_MAX_LENGTH - extra)
        fail("%s: at %d decimals the axis has %" PRIu64 " ticks, and an index holds 2^62 symbols: "
             "%s",
             t->in.name, t->places, distance, shortening(t, t->places > 0));
    return distance;
}
