#include "fields.h"

#include "program.h"
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

char find_separator(const char *line, const char *candidates) {
    line += strspn(line, " ");
    for (; *candidates; candidates++) {
        bool quoted = false;
        for (const char *c = line; *c; c++) {
            if (*c == '"') quoted = !quoted;
            bool ends_line = isblank((unsigned char)*c) && !c[strspn(c, " \t")];
            if (*c == *candidates && !quoted && !ends_line) return *c;
        }
    }
    return 0;
}

static bool ends_field(char c, char separator) {
    return c == '\0' || c == separator || (separator == ' ' && c == '\t');
}

static bool split(fields *row, const char *line, char separator, bool quoting) {
    const char *blanks = separator == '\t' ? " " : " \t";
    char *out = row->text = reserve(row->text, &row->text_capacity, strlen(line) + 1, 1);
    row->count = row->filled = 0;
    do {
        char *start = out;
        line += strspn(line, blanks);
        if (quoting && *line == '"') {
            for (line++; *line != '"' || *++line == '"'; line++) { /* "" stands for a quote */
                if (*line == '\0') return false;
                *out++ = *line;
            }
            if (separator != ' ') line += strspn(line, blanks);
            if (!ends_field(*line, separator)) return false;
        }
        while (!ends_field(*line, separator)) *out++ = *line++;
        while (out > start && isblank((unsigned char)out[-1])) out--;
        *out++ = '\0';
        row->items = reserve(row->items, &row->items_capacity, row->count + 1, sizeof(char *));
        row->items[row->count++] = start + strspn(start, " \t");
        if (*start) row->filled = row->count;
    } while (*line++);
    return true;
}

bool fields_split(fields *row, const char *line, char separator) {
    return split(row, line, separator, true);
}

void fields_split_plain(fields *row, const char *line, char separator) {
    split(row, line, separator, false);
}

const char *field(const fields *row, long column) {
    return column >= 0 && (size_t)column < row->count ? row->items[column] : "";
}

void fields_free(fields *row) {
    free(row->items);
    free(row->text);
    *row = (fields){0};
}
