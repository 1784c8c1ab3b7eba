/* The kinds of file that only a curve takes. They are tables with at most one line of header. */

#include "reader.h"

#include <ctype.h>
#include <jumbled.h>
#include <stdlib.h>
#include <string.h>

/* Whole numbers, in units of the last decimal place that any of them has. */
struct column {
    int64_t *items;
    size_t count;
    int places;
};

static void push_digit(const struct reader *reader, int64_t *number, int digit) {
    if (*number == JUMBLED_MISSING) return;
    if (llabs(*number) >= (INT64_C(1) << 62) / 10)
        refuse(reader, "a number has too many digits", reader->buffer);
    *number = 10 * *number + digit;
}

static void push(struct column *column, int64_t number) {
    column->items = reserve(column->items, column->count + 1, sizeof *column->items);
    column->items[column->count++] = number;
}

static void push_number(const struct reader *reader, struct column *column, const char *text) {
    int64_t number = 0;
    int sign = *text == '-' ? -1 : 1, places = 0, digits = 0;
    const char *next = text + (sign < 0);
    for (bool past_point = false; !strchr(SEPARATORS, *next); next++) {
        if (*next == '.' && !past_point) {
            past_point = true;
            continue;
        }
        if (!isdigit((unsigned char)*next)) refuse(reader, "expected a number", text);
        push_digit(reader, &number, sign * (*next - '0'));
        places += past_point;
        digits++;
    }
    if (digits == 0) refuse(reader, "expected a number in", reader->buffer);
    for (; places < column->places; places++) push_digit(reader, &number, 0);
    for (; column->places < places; column->places++)
        for (size_t i = 0; i < column->count; i++) push_digit(reader, &column->items[i], 0);
    push(column, number);
}

/* Where the second field starts, or NULL. */
static const char *second_field(const char *text) {
    text += strcspn(text, SEPARATORS);
    text += strspn(text, SPACE);
    if (!*text) return NULL;
    return strchr(",;", *text) ? text + 1 + strspn(text + 1, SPACE) : text;
}

static bool is_missing(const char *text) {
    size_t size = strcspn(text, SEPARATORS);
    return size == 0 || (size == 2 && memcmp(text, "NA", 2) == 0);
}

static const char *first_row(struct reader *reader) {
    const char *text = next_line(reader);
    return text && isalpha((unsigned char)*text) && !is_missing(text) ? next_line(reader) : text;
}

void read_values(struct reader *reader, struct input *input) {
    struct column values = {0};
    const char *text = first_row(reader);
    for (bool has_times = text && second_field(text); text; text = next_line(reader)) {
        const char *value = has_times ? second_field(text) : text;
        if (!value) refuse(reader, "expected a second field", text);
        if (is_missing(value))
            push(&values, JUMBLED_MISSING);
        else
            push_number(reader, &values, value);
    }
    for (size_t i = 0; i < values.count; i++) input_add_value(input, values.items[i]);
    release(values.items);
}

void read_amounts(struct reader *reader, struct input *input) {
    struct column times = {0}, amounts = {0};
    for (const char *text = first_row(reader); text; text = next_line(reader)) {
        const char *amount = second_field(text);
        if (!amount || *amount == '-')
            refuse(reader, "expected a time and an amount of at least 0", text);
        push_number(reader, &times, text);
        push_number(reader, &amounts, amount);
        if (times.count > 1 && times.items[times.count - 1] < times.items[times.count - 2])
            refuse(reader, "sort the file by time", text);
    }
    for (size_t i = 0; i < times.count; i++)
        input_add_event(input, times.items[i] - times.items[0], amounts.items[i]);
    release(times.items);
    release(amounts.items);
}
