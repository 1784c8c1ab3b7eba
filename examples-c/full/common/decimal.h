/* Exact decimal numbers. A double would lose the last digits of nanoseconds since the epoch. */

#ifndef DECIMAL_H
#define DECIMAL_H

#include <stdbool.h>
#include <stdint.h>

enum { MAX_PLACES = 18, EXACT = -1 };

/* The number units / 10^places, with as few places as it needs. */
typedef struct {
    int64_t units;
    int places;
} decimal;

typedef enum { DECIMAL_OK, DECIMAL_MALFORMED, DECIMAL_TOO_LONG } decimal_status;

/* Reads the likes of 12, -0.5 and 1.2e-3, with `mark` for the point. Unless `places` is EXACT, it
 * rounds to that many, halves away from zero. */
decimal_status decimal_parse(const char *text, char mark, int places, decimal *value);

/* The value in ticks of 10^-places, which is at least its own places. False if that overflows. */
bool decimal_ticks(decimal value, int places, int64_t *ticks);

/* Prints a tab, then a number of ticks of 10^-places. */
void print_ticks(int64_t ticks, int places);

/* Prints a tab, then a percentage to `places` decimals. One that would round to 0 or 100, and is
 * neither, gets as many more as it takes to show that. */
void print_percent(uint64_t part, uint64_t whole, int places);

/* These read an argument, or fail with a message that calls it `what`. */
decimal decimal_argument(const char *text, const char *what);
uint64_t whole_argument(const char *text, const char *what, int64_t least);

#endif
