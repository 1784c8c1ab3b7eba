/* Finds a table's header, separator and columns. */

#include "table.h"

#include "bed.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define SEPARATORS "\t;, "
#define UNITS "time s sec secs seconds ms us ns pos position bp"
#define MISSING_VALUES "nan inf infinity na null none nil"

enum { TWO_COLUMNS = -2 };

typedef struct {
    char *text; /* NULL if there is no header */
    uint64_t line;
    bool is_comment;
    char separator;
    fields row;
    long column[ROLES];
    int found; /* how many of the number columns it names */
} header;

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool starts_like_number(const char *text) {
    return isdigit((unsigned char)text[strspn(text, " \t\"+-.")]);
}

static bool is_number(const char *text) {
    decimal value;
    return decimal_parse(text, strchr(text, ',') ? ',' : '.', EXACT, &value) != DECIMAL_MALFORMED;
}

/* A spreadsheet's #N/A or #DIV/0! stands for a value, and must not pass for a comment. */
static bool is_error_cell(const char *text) {
    if (*text != '#') return false;
    size_t size = 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
    return starts_with(text, "#N/A") || (size > 1 && (text[size] == '!' || text[size] == '?'));
}

static bool is_comment(const char *line) {
    line += strspn(line, " \t");
    return (*line == '#' && !is_error_cell(line)) || *line == '%' || starts_with(line, "//");
}

bool is_skipped(const char *line) {
    if (strcmp(line, "\"\"") == 0) return false; /* how CSV writers show a lone missing value */
    return !line[strspn(line, SEPARATORS "\"")] || is_comment(line) || starts_with(line, "sep=") ||
           starts_with(line, "```") || (starts_with(line, "track ") && strchr(line, '=')) ||
           (starts_with(line, "browser ") && !starts_like_number(line + strlen("browser ")));
}

/* Whether `name` is one of the words, followed by at most `units` of the UNITS. */
static bool is_word(const char *name, const char *words, int units) {
    for (size_t size; (size = strcspn(words, " ")) > 0; words += size + (words[size] == ' '))
        if (strncmp(name, words, size) == 0 &&
            (!name[size] || (units > 0 && is_word(name + size, UNITS, units - 1))))
            return true;
    return false;
}

/* The same, but for case, punctuation and anything from a bracket on. */
static bool is_called(const char *text, const char *words, int units) {
    char name[32];
    size_t size = 0;
    for (; *text && !strchr("([", *text) && size + 1 < sizeof name; text++)
        if (isalnum((unsigned char)*text)) name[size++] = (char)tolower((unsigned char)*text);
    name[size] = '\0';
    return is_word(name, words, units);
}

static int number_roles(const table *t) { return t->settings.names[SECOND] ? 2 : 1; }

/* Looks in the header's fields for the names that the user gave, or else for the usual ones. */
static void match_names(const table *t, const char *given[], header *h) {
    h->found = 0;
    for (int role = 0; role < ROLES; role++) {
        bool by_name = given[role] && !is_number(given[role]);
        h->column[role] = NO_COLUMN;
        for (size_t i = 0; t->settings.names[role] && i < h->row.count; i++)
            if (by_name ? strcasecmp(h->row.items[i], given[role]) == 0
                        : is_called(h->row.items[i], t->settings.names[role], 2))
                h->column[role] = h->column[role] == NO_COLUMN ? (long)i : TWO_COLUMNS;
        h->found += role != LABEL && h->column[role] != NO_COLUMN;
    }
}

static header read_header(const table *t, const char *given[], const char *text) {
    header h = {.text = copy_text(text), .line = t->in.number};
    h.separator = find_separator(text, SEPARATORS);
    if (h.separator == ' ' && number_roles(t) == 1) { /* "time (s)" is one name */
        fields_split(&h.row, text, 0);
        match_names(t, given, &h);
        if (h.found) h.separator = 0;
    }
    fields_split(&h.row, text, h.separator);
    match_names(t, given, &h);
    return h;
}

static void replace_header(header *h, header with) {
    free(h->text);
    fields_free(&h->row);
    *h = with;
}

static bool looks_like_row(const table *t, const header *line) {
    if (number_roles(t) == 2 && line->found < 2 && bed_separator(line->text)) return true;
    int numbers = 0;
    for (size_t i = 0; i < line->row.count; i++) numbers += is_number(line->row.items[i]);
    /* A number among the words of a title, as in "Run 3", does not make it a row. */
    if (line->separator == ' ' && !t->settings.columns && numbers < 2) numbers = 0;
    return starts_like_number(line->text) || numbers >= number_roles(t);
}

static bool is_missing_value(const char *text) {
    return is_called(text, MISSING_VALUES, 0) || is_error_cell(text);
}

static bool may_be_damaged_row(const header *line) {
    bool has_letter = false;
    for (const char *c = line->text; *c; c++) has_letter |= isalpha((unsigned char)*c) != 0;
    for (size_t i = 0; i < line->row.count; i++)
        if (is_missing_value(line->row.items[i])) return true;
    return !has_letter || strpbrk(line->text, "0123456789");
}

static bool names_a_column(const char *given[]) {
    for (int role = 0; role < ROLES; role++)
        if (given[role] && !is_number(given[role])) return true;
    return false;
}

/* What to give so that the columns are found, and never what was given already. */
static const char *advice(const table *t, const char *given[]) {
    if (!t->settings.columns || !t->settings.command) return t->settings.columns_usage;
    return names_a_column(given) ? "the header's own names, or numbers from 1"
                                 : "the header's names in place of numbers";
}

/* Reads up to the first row. Any text may come before a header that names the columns. Without
 * such a header only one line of plain words may, so that no damaged row passes for a title. */
static header find_header(table *t, const char *given[]) {
    header best = {0};
    char doubt[61] = "";
    uint64_t doubt_line = 0;
    while (lines_next(&t->in)) {
        const char *text = t->in.text;
        bool comment = is_comment(text), has_text = best.text && !best.is_comment;
        if (comment ? has_text : is_skipped(text)) continue;
        if (has_text && best.found == number_roles(t)) break;

        header line = read_header(t, given, comment ? text + strspn(text, "#%/ \t") : text);
        line.is_comment = comment;
        bool is_row = !comment && looks_like_row(t, &line);
        if (is_row || (comment && !line.found)) {
            replace_header(&line, (header){0});
            if (is_row) break;
            continue;
        }
        if (!comment && line.found == number_roles(t)) {
            doubt_line = 0;
        } else if (!comment && !doubt_line && (has_text || may_be_damaged_row(&line))) {
            doubt_line = t->in.number;
            snprintf(doubt, sizeof doubt, "%s", text);
        }
        replace_header(&best, line);
    }
    if (doubt_line)
        lines_fail(&t->in, doubt_line,
                   "'%s' is neither a row of numbers nor a header that names the columns: mend "
                   "it, start it with #, or give %s",
                   doubt, advice(t, given));
    if (!t->in.text) fail("%s: no rows of numbers", t->in.name);
    return best;
}

/* Whether the line above the first row names its columns, or is only a title or a remark. */
static bool is_header(const table *t, const char *given[], const header *h) {
    bool fits = h->row.filled == t->row.filled || h->row.count == t->row.count;
    if (!h->text) return false;
    if (h->is_comment && names_a_column(given)) return fits;
    if (h->is_comment) /* "# packet time" is more likely a remark than two names */
        return fits && (h->separator != ' ' || h->column[FIRST] == (h->column[LABEL] == 0));
    if (h->found == number_roles(t)) return fits || h->separator != ' ';
    return h->found > 0 || (fits && h->row.filled > 1);
}

static bool is_label(const table *t, const char *text) {
    return is_bed_file(t->in.name) || !(starts_like_number(text) || is_missing_value(text));
}

char split_as_bed(table *t) {
    char separator = bed_separator(t->in.text);
    if (!separator) return 0;
    char other = separator == ' ' ? find_separator(t->in.text, "\t;,") : 0;
    bool fits_table = other && fields_split(&t->row, t->in.text, other) &&
                      strchr(field(&t->row, 0), ' ') && is_number(field(&t->row, 1)) &&
                      is_number(field(&t->row, 2));
    if (!fields_split(&t->row, t->in.text, separator))
        fields_split_plain(&t->row, t->in.text, separator);
    if (!fits_table || is_bed_file(t->in.name) || has_bed_strand(&t->row)) return separator;
    if (other != '\t' && !t->settings.columns)
        lines_fail(&t->in, t->in.number,
                   "cannot tell if '%.60s' is cut at its blanks or at '%c': name the file .bed, or "
                   "give it a header",
                   t->in.text, other);
    return 0; /* "Room 1" before a tab is a name */
}

/* Whether the first row may be cut as BED, under this header or none. */
static bool may_be_bed(const table *t, const header *h) {
    if (number_roles(t) != 2 || !is_label(t, t->in.text + strspn(t->in.text, " "))) return false;
    if (!h->text || h->is_comment || h->separator == ' ') return true;
    return h->separator == '\t' && (is_bed_file(t->in.name) || h->column[LABEL] == 0);
}

/* Without names the numbers come first, or after a label. Any further number makes that a guess,
 * except in BED, which has scores and blocks. */
static bool place_columns(table *t) {
    long first = t->settings.names[LABEL] && is_label(t, field(&t->row, 0));
    t->column[LABEL] = first ? 0 : NO_COLUMN;
    t->column[FIRST] = first;
    t->column[SECOND] = first + 1;
    if (first && (t->separator == '\t' || t->separator == ' ')) return true;
    for (size_t i = (size_t)(first + number_roles(t)); i < t->row.count; i++)
        if (starts_like_number(t->row.items[i])) return false;
    return true;
}

static void choose_columns(table *t, const char *given[], const header *h) {
    const char *usage = t->settings.columns_usage;
    bool bed_file = t->settings.names[LABEL] && is_bed_file(t->in.name);
    if (!t->settings.columns && (!h->text || (bed_file && h->column[LABEL] < 0))) {
        if (place_columns(t)) return;
        const char *hint = "";
        if (t->separator == ',') hint = ", or --decimal-mark ',' if commas mark decimals";
        if (number_roles(t) == 1 && t->row.filled > 4) hint = ", or put one number on each line";
        lines_fail(&t->in, t->in.number,
                   "cannot tell which of the %zu fields to read in '%.60s': give %s%s",
                   t->row.filled, t->in.text, usage, hint);
    }
    for (int role = 0; role < ROLES; role++) {
        long *column = &t->column[role];
        *column = h->text ? h->column[role] : NO_COLUMN;
        if (given[role] && is_number(given[role]))
            *column = (long)whole_argument(given[role], "the column", 1) - 1;
        bool needed = given[role] || (role != LABEL && t->settings.names[role]);
        if (*column >= 0 || (*column == NO_COLUMN && !needed)) continue;
        const char *name = given[role] ? given[role] : t->settings.names[role];
        if (!h->text)
            lines_fail(&t->in, t->in.number,
                       "no header with the %zu fields of '%.60s' comes before it, so no column is "
                       "called '%s': give numbers from 1",
                       t->row.filled, t->in.text, name);
        lines_fail(&t->in, h->line, "%s column is called '%.*s' in '%.60s': give %s",
                   *column == NO_COLUMN ? "no" : "more than one",
                   (int)strcspn(name, given[role] ? "" : " "), name, h->text, advice(t, given));
    }
}

/* Cuts the option that names the columns into `list`, and points `given` at each role's item. */
static void read_given(const table *t, fields *list, const char *given[]) {
    if (!t->settings.columns) return;
    bool good = fields_split(list, t->settings.columns, ',');
    long labels = (long)list->count - number_roles(t);
    for (int role = labels == 1 ? LABEL : FIRST; role <= number_roles(t); role++) {
        given[role] = field(list, role - FIRST + labels);
        good = good && *given[role] && t->settings.names[role];
    }
    if (!good || labels > 1)
        fail_usage("expected %s, not '%s'", t->settings.columns_usage, t->settings.columns);
}

void find_layout(table *t) {
    const char *given[ROLES] = {0}, *mark = t->settings.mark;
    fields list = {0};
    read_given(t, &list, given);
    header h = find_header(t, given);

    bool decimal_commas = mark && *mark == ',' && !strchr(t->in.text, '"');
    t->separator = may_be_bed(t, &h) ? split_as_bed(t) : 0;
    t->is_bed = t->separator != 0;
    if (!t->is_bed) {
        t->separator = find_separator(t->in.text, decimal_commas ? "\t; " : SEPARATORS);
        fields_split(&t->row, t->in.text, t->separator);
    }
    if (!is_header(t, given, &h)) replace_header(&h, (header){0});
    /* A header holds no decimal commas, so it shows the separator better than a row. */
    if (h.text && h.separator != ' ') t->separator = h.separator;
    if (h.text && strchr(",;", h.separator)) t->is_bed = false;
    choose_columns(t, given, &h);

    /* A comma or a space inside a number shows as one field too many. */
    if (h.text || t->separator == ',' || t->separator == ' ') {
        t->count = h.text ? h.row.count : t->row.count;
        t->filled = h.text ? h.row.filled : t->row.filled;
    }
    t->names = h.row;
    free(h.text);
    fields_free(&list);
}
