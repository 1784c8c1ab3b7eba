#include "decimal.h"

#include "program.h"
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static bool push_digit(int64_t *units, int digit) {
    if (*units > (INT64_MAX - digit) / 10) return false;
    *units = *units * 10 + digit;
    return true;
}

/* Reads what follows the digits: nothing, or the likes of "e-3". */
static bool parse_exponent(const char *text, long *exponent) {
    *exponent = 0;
    if (*text != 'e' && *text != 'E') return *text == '\0';
    const char *digits = text + 1 + (text[1] == '-' || text[1] == '+');
    size_t count = strspn(digits, DIGITS);
    if (count == 0 || count > 4 || digits[count]) return false;
    *exponent = strtol(text + 1, NULL, 10);
    return true;
}

decimal_status decimal_parse(const char *text, char mark, int places, decimal *value) {
    const char *whole = text + (*text == '-' || *text == '+');
    long whole_count = (long)strspn(whole, DIGITS), exponent;
    const char *fraction = whole + whole_count + (whole[whole_count] == mark);
    long count = whole_count + (long)strspn(fraction, DIGITS);
    if (count == 0 || !parse_exponent(fraction + (count - whole_count), &exponent))
        return DECIMAL_MALFORMED;

    /* Digit i, counted across the mark, is `place` places after the point. */
    decimal read = {0, 0};
    long point = whole_count + exponent;
    for (long i = 0; i < count || i < point; i++) {
        int digit = i >= count ? 0 : (i < whole_count ? whole[i] : fraction[i - whole_count]) - '0';
        long place = i + 1 - point;
        if (places != EXACT && place > places) {
            if (place > places + 1 || digit < 5) break;
            if (!decimal_ticks(read, places, &read.units) || read.units == INT64_MAX)
                return DECIMAL_TOO_LONG;
            read = (decimal){read.units + 1, places};
            break;
        }
        if (place > 0) {
            if (digit == 0) continue; /* zeros count only once another digit follows */
            if (place > MAX_PLACES || !decimal_ticks(read, (int)place - 1, &read.units))
                return DECIMAL_TOO_LONG;
            read.places = (int)place;
        }
        if (!push_digit(&read.units, digit)) return DECIMAL_TOO_LONG;
    }
    for (; read.places > 0 && read.units % 10 == 0; read.places--) read.units /= 10;
    *value = (decimal){*text == '-' ? -read.units : read.units, read.places};
    return DECIMAL_OK;
}

bool decimal_ticks(decimal value, int places, int64_t *ticks) {
    int64_t units = imaxabs(value.units);
    for (; value.places < places; value.places++)
        if (!push_digit(&units, 0)) return false;
    *ticks = value.units < 0 ? -units : units;
    return true;
}

void print_ticks(int64_t ticks, int places) {
    int64_t units = imaxabs(ticks), one = 1;
    for (; places > 0 && units % 10 == 0; places--) units /= 10;
    for (int i = 0; i < places; i++) one *= 10;
    printf("\t%s%" PRId64, ticks < 0 ? "-" : "", units / one);
    if (places > 0) printf(".%0*" PRId64, places, units % one);
}

void print_percent(uint64_t part, uint64_t whole, int places) {
    char text[32];
    snprintf(text, sizeof text, "%.*f", places, 100.0 * (double)part / (double)whole);
    bool looks_full = atof(text) == 100, looks_empty = atof(text) == 0;
    if (!(looks_full && part < whole) && !(looks_empty && part > 0)) {
        printf("\t%s", text);
        return;
    }
    /* A double cannot tell the last of 2^62 from all, so this works on the distance from 100. */
    double distance = 1000.0 * (double)(looks_full ? whole - part : part) / (double)whole;
    fputs(looks_full ? "\t99." : "\t0.", stdout);
    for (int place = 1; place <= places || distance < 0.5; place++, distance *= 10)
        putchar(looks_full ? '9' : '0');
    int digit = (int)(distance + 0.5);
    putchar('0' + (looks_full ? 10 - digit : digit));
}

decimal decimal_argument(const char *text, const char *what) {
    decimal value;
    decimal_status status = decimal_parse(text, '.', EXACT, &value);
    if (status == DECIMAL_MALFORMED) fail_usage("%s '%s' is not a number", what, text);
    if (status == DECIMAL_TOO_LONG) fail_usage("%s '%s' has too many digits", what, text);
    return value;
}

uint64_t whole_argument(const char *text, const char *what, int64_t least) {
    decimal value = decimal_argument(text, what);
    if (value.places > 0 || value.units < least)
        fail_usage("%s '%s' is not a whole number of at least %" PRId64, what, text, least);
    return (uint64_t)value.units;
}
