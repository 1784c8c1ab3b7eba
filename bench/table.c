#include "table.h"

#include <stdarg.h>
#include <string.h>
#include <unistd.h>

enum { MOST_COLUMNS = 16, TEXT = 128 };

struct text {
    char bytes[TEXT];
};

/* The cells wait here until the table ends and the columns' widths are known. */
static struct text *cells;
static size_t cell_total, column_total;

static int targets, misses;

static struct text vformat(const char *format, va_list arguments) {
    struct text text;
    vsnprintf(text.bytes, TEXT, format, arguments);
    return text;
}

PRINTF_LIKE(1, 2) static struct text format(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    struct text text = vformat(format, arguments);
    va_end(arguments);
    return text;
}

void cell(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    cells = reserve(cells, cell_total + 1, sizeof *cells);
    cells[cell_total++] = vformat(format, arguments);
    va_end(arguments);
    if (column_total && cell_total % column_total == 0 && isatty(STDERR_FILENO))
        fprintf(stderr, "measuring row %zu\r", cell_total / column_total);
}

void table_begin(const char *title, const char *note, const char *columns) {
    printf("### %s\n\n%s\n\n", title, note);
    fflush(stdout);
    cell_total = column_total = 0;
    do {
        int size = strcspn(columns, "|");
        cell("%.*s", size, columns);
        columns += size;
    } while (*columns++);
    column_total = cell_total;
    if (column_total > MOST_COLUMNS) fail("\"%s\" has too many columns", title);
}

/* In characters of UTF-8. */
static int width_of(const char *text) {
    int width = 0;
    for (; *text; text++) width += (*text & 0xc0) != 0x80;
    return width;
}

static void print_rule(const int *widths) {
    for (size_t column = 0; column < column_total; column++) {
        putchar('|');
        for (int i = 0; i <= widths[column]; i++) putchar('-');
        putchar(column == 0 ? '-' : ':');
    }
    puts("|");
}

void table_end(void) {
    if (cell_total % column_total) fail("a row of the table is incomplete");
    int widths[MOST_COLUMNS] = {0};
    for (size_t i = 0; i < cell_total; i++)
        widths[i % column_total] = fmax(widths[i % column_total], width_of(cells[i].bytes));
    for (size_t i = 0; i < cell_total; i++) {
        size_t column = i % column_total;
        int padding = widths[column] - width_of(cells[i].bytes), before = column ? padding : 0;
        printf("| %*s%s%*s ", before, "", cells[i].bytes, padding - before, "");
        if (column + 1 == column_total) puts("|");
        if (i + 1 == column_total) print_rule(widths);
    }
    putchar('\n');
}

static struct text with_commas(uint64_t count) {
    if (count < 1000) return format("%u", (unsigned)count);
    return format("%s,%03u", with_commas(count / 1000).bytes, (unsigned)(count % 1000));
}

/* To three significant digits. */
static struct text number(double value) {
    if (value <= 0) return format("0");
    if (value < 1e-4 || value > 1e18) return format("%.2e", value);
    double unit = pow(10, floor(log10(value * 1.0005)) - 2);
    if (unit >= 1) return with_commas(round(value / unit) * unit);
    return format("%.*f", (int)round(-log10(unit)), value);
}

static struct text describe(struct figure figure, const char *unit) {
    const char *scaled = figure.scaled ? "~" : "";
    if (figure.low == figure.high) return format("%s%s%s", scaled, number(figure.low).bytes, unit);
    if (isfinite(figure.high)) return format("< %s%s%s", scaled, number(figure.high).bytes, unit);
    if (figure.low > 0) return format("> %s%s%s", scaled, number(figure.low).bytes, unit);
    return format("?");
}

void cells_empty(int count) {
    while (count-- > 0) cell("–");
}

void cell_count(uint64_t count) { cell("%s", with_commas(count).bytes); }

void cell_amount(uint64_t count, const char *unit) {
    cell("%s %s%s", with_commas(count).bytes, unit, count == 1 ? "" : "s");
}

void cell_figure(struct figure figure) { cell("%s", describe(figure, "").bytes); }

void cell_time(struct figure seconds) {
    const char *const UNITS[] = {" s", " ms", " µs", " ns"};
    size_t unit = 0;
    for (; unit + 1 < COUNT(UNITS) && seconds.low < 1; unit++) seconds = per(seconds, 1e-3);
    cell("%s", describe(seconds, UNITS[unit]).bytes);
}

static void cell_target(struct figure figure, const char *relation, double target, bool met) {
    if (target == NO_TARGET) {
        cell_figure(figure);
        return;
    }
    struct text goal = target < 1000 ? format("%.3g", target) : with_commas(target);
    cell(met ? "%s (%s %s)" : "**%s (%s %s) ✗**", describe(figure, "").bytes, relation, goal.bytes);
    targets++;
    misses += !met;
}

void cell_at_most(struct figure figure, double target) {
    cell_target(figure, "≤", target, figure.high <= target);
}

void cell_at_least(struct figure figure, double target) {
    cell_target(figure, "≥", target, figure.low >= target);
}

void print_tally(void) { printf("Targets met: %d of %d.\n", targets - misses, targets); }
