#include "bed.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

bool is_bed_file(const char *path) {
    size_t size = strlen(path);
    if (size > 3 && strcasecmp(path + size - 3, ".gz") == 0) size -= 3;
    return size > 4 && strncasecmp(path + size - 4, ".bed", 4) == 0;
}

char bed_separator(const char *line) {
    bool tabs = true;
    line += strspn(line, " ");
    for (int column = 0; column < 3; column++) {
        size_t size = column ? strspn(line, DIGITS) : strcspn(line, " \t\",;");
        size_t blanks = strspn(line += size, " \t");
        if (size == 0 || (*line && !blanks)) return 0;
        /* Among tabs, the space in "12 000" separates thousands. */
        if (column > 0 && tabs && *line == ' ' && strspn(line + 1, DIGITS) == 3 &&
            (column == 2 || line[4] == '\t'))
            return 0;
        tabs = tabs && (!*line || (*line == '\t' && (blanks == 1 || column == 2)));
        line += blanks;
    }
    return tabs ? '\t' : ' ';
}

static bool is_one_of(const char *text, const char *characters) {
    return strlen(text) == 1 && strchr(characters, *text);
}

static bool is_whole(const char *text) { return *text && !text[strspn(text, DIGITS)]; }

bool has_bed_strand(const fields *row) { return is_one_of(field(row, 5), "+-."); }

bool is_gff(const fields *row) {
    return !is_whole(field(row, 2)) && is_whole(field(row, 3)) && is_whole(field(row, 4)) &&
           is_one_of(field(row, 6), "+-.?") && is_one_of(field(row, 7), "012.");
}

bool is_bed12_with_gaps(const fields *row) {
    return has_bed_strand(row) && is_whole(field(row, 9)) && atof(field(row, 9)) > 1 &&
           strchr(field(row, 10), ',') && strchr(field(row, 11), ',');
}

bool is_bedgraph_zero(const fields *row) {
    char *end;
    return row->filled == 4 && strtod(field(row, 3), &end) == 0 && !*end;
}
