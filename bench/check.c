#include "check.h"

#include "random.h"
#include "system.h"

#include <inttypes.h>

static const struct extremes NO_WINDOW = {INT64_MAX, INT64_MIN};

static void widen(struct extremes *extremes, int64_t sum) {
    if (sum < extremes->fewest) extremes->fewest = sum;
    if (sum > extremes->most) extremes->most = sum;
}

static uint64_t smaller(uint64_t a, uint64_t b) { return a < b ? a : b; }

/* The bits from `position` to `end`, or the first 64 of them. */
static uint64_t bits_before(const struct input *input, uint64_t position, uint64_t end) {
    return input_word(input, position) & UINT64_MAX >> (64 - smaller(64, end - position));
}

static uint64_t count_bits(const struct input *input, uint64_t start, uint64_t end) {
    uint64_t ones = 0;
    for (uint64_t at = start; at < end; at += 64)
        ones += __builtin_popcountll(bits_before(input, at, end));
    return ones;
}

static uint64_t ones_before(const struct input *input, uint64_t end) {
    if (input->words) return count_bits(input, 0, end);
    uint64_t ones = 0;
    for (struct cursor cursor = {.input = input}; cursor.position < end;) {
        uint64_t room = end - cursor.position, bit = cursor.run % 2;
        ones += bit * smaller(room, cursor_next(&cursor));
    }
    return ones;
}

/* Slides 64 symbols at a time, and one at a time only where a new extreme is within reach. */
static void scan_bits(const struct input *input, struct stretch stretch, uint64_t length,
                      struct extremes *found) {
    int64_t ones = count_bits(input, stretch.start, stretch.start + length);
    uint64_t last = stretch.end - length;
    struct extremes extremes = *found;
    widen(&extremes, ones);
    for (uint64_t start = stretch.start; start < last; start += 64) {
        uint64_t leaving = bits_before(input, start, last);
        uint64_t entering = bits_before(input, start + length, stretch.end);
        int64_t gains = __builtin_popcountll(entering & ~leaving);
        int64_t losses = __builtin_popcountll(leaving & ~entering);
        if (ones + gains <= extremes.most && ones >= extremes.fewest + losses) {
            ones += gains - losses;
            continue;
        }
        for (int bit = 0; bit < 64; bit++)
            widen(&extremes, ones += (int)(entering >> bit & 1) - (int)(leaving >> bit & 1));
    }
    *found = extremes;
}

/* Moves on to the run that holds `position`, and returns its bit. */
static uint64_t seek(struct cursor *cursor, uint64_t position) {
    while (cursor->position <= position) cursor_next(cursor);
    return (cursor->run - 1) % 2;
}

/* The count is linear until an end of the window meets a new run, so the window slides that far. */
static struct extremes scan_runs(const struct input *input, uint64_t length) {
    uint64_t ones = ones_before(input, length);
    struct extremes extremes = {ones, ones};
    struct cursor back = {.input = input}, front = back;
    for (uint64_t start = 0; start + length < input->length;) {
        uint64_t slope = seek(&front, start + length) - seek(&back, start);
        uint64_t distance = smaller(back.position - start, front.position - start - length);
        widen(&extremes, ones += slope * distance);
        start += distance;
    }
    return extremes;
}

static void scan_values(const struct input *input, struct stretch stretch, uint64_t length,
                        struct extremes *found) {
    int64_t sum = 0;
    for (uint64_t at = stretch.start; at < stretch.start + length; at++) sum += input->values[at];
    widen(found, sum);
    for (uint64_t at = stretch.start + length; at < stretch.end; at++)
        widen(found, sum += input->values[at] - input->values[at - length]);
}

/* The sum changes only where an event enters or leaves, so the window jumps from one to the next.
 */
static struct extremes scan_events(const struct input *input, uint64_t length) {
    struct extremes found = NO_WINDOW;
    const uint64_t *positions = input->positions;
    size_t back = 0, front = 0, count = input->event_count;
    int64_t sum = 0;
    for (uint64_t start = 0; start + length <= input->length;) {
        while (front < count && positions[front] < start + length) sum += input->amounts[front++];
        while (back < count && positions[back] < start) sum -= input->amounts[back++];
        widen(&found, sum);
        if (back == count) break;
        start = positions[back] + 1;
        if (front < count) start = smaller(start, positions[front] + 1 - length);
    }
    return found;
}

/* The sum of the positions before `end`, of any form. A gap counts as 0, or as its bits. */
static int64_t sum_before(const struct input *input, uint64_t end) {
    if (!needs_curve(input)) return ones_before(input, end);
    int64_t sum = 0;
    for (uint64_t at = 0; input->values && at < end; at++)
        if (input->values[at] != JUMBLED_MISSING) sum += input->values[at];
    for (size_t i = events_before(input, end); i-- > 0;) sum += input->amounts[i];
    for (uint64_t i = 0, at = 0; input->levels && at < end; at += input->durations[i++])
        sum += input->levels[i] * (int64_t)smaller(input->durations[i], end - at);
    return sum;
}

/* As scan_runs, for runs of values. */
static struct extremes scan_levels(const struct input *input, uint64_t length) {
    int64_t sum = sum_before(input, length);
    struct extremes found = {sum, sum};
    size_t back = 0, front = 0;
    uint64_t back_end = input->durations[0], front_end = back_end;
    for (uint64_t start = 0; start + length < input->length;) {
        while (back_end <= start) back_end += input->durations[++back];
        while (front_end <= start + length) front_end += input->durations[++front];
        uint64_t distance = smaller(back_end - start, front_end - start - length);
        widen(&found, sum += (input->levels[front] - input->levels[back]) * (int64_t)distance);
        start += distance;
    }
    return found;
}

/* Takes every position as known, as an index does. */
static struct extremes scan_string(const struct input *input, uint64_t length) {
    if (input->lengths) return scan_runs(input, length);
    struct extremes found = NO_WINDOW;
    scan_bits(input, (struct stretch){0, input->length}, length, &found);
    return found;
}

/* An input that lists no stretches is a single one. */
static size_t count_stretches(const struct input *input) {
    return input->stretch_count ? input->stretch_count : 1;
}

static struct stretch stretch_at(const struct input *input, size_t number) {
    return input->stretch_count ? input->stretches[number] : (struct stretch){0, input->length};
}

struct extremes scan_series(const struct input *input, uint64_t length) {
    if (input->positions) return scan_events(input, length);
    if (input->levels) return scan_levels(input, length);
    if (input->lengths) return scan_runs(input, length);
    struct extremes found = NO_WINDOW;
    for (size_t i = 0; i < count_stretches(input); i++) {
        struct stretch stretch = stretch_at(input, i);
        if (stretch.end - stretch.start >= length)
            (input->values ? scan_values : scan_bits)(input, stretch, length, &found);
    }
    return found;
}

static void compare(const struct input *input, uint64_t length, struct extremes claimed,
                    struct extremes found, const char *source) {
    if (claimed.fewest != found.fewest || claimed.most != found.most)
        fail("WRONG ANSWER on %s (n = %" PRIu64 ") at length %" PRIu64 ": %s says %" PRId64
             " to %" PRId64 ", and a scan finds %" PRId64 " to %" PRId64,
             input->name, input->length, length, source, claimed.fewest, claimed.most, found.fewest,
             found.most);
}

void check_length(const struct input *input, uint64_t length, struct extremes claimed,
                  const char *source) {
    compare(input, length, claimed, (input->values ? scan_series : scan_string)(input, length),
            source);
}

static void check_witness(const struct input *input, const jumbled_index *index, uint64_t length,
                          uint64_t ones) {
    uint64_t start;
    if (jumbled.index_witness(index, length - ones, ones, &start) != JUMBLED_OK ||
        start > input->length - length ||
        ones_before(input, start + length) - ones_before(input, start) != ones)
        fail("WRONG ANSWER on %s (n = %" PRIu64 "): the witness for %" PRIu64
             " ones at length %" PRIu64 " is missing or has another count",
             input->name, input->length, ones, length);
}

enum { SAMPLES = 6 };

/* Random lengths up to `longest`: by turns ever shorter ones, and ones in the last quarter. */
static uint64_t sample(uint64_t longest, int number, uint64_t *state) {
    if (number % 2) return longest - random_below(state, longest - last_quarter(longest));
    return 1 + random_below(state, 1 + ((longest - 1) >> 3 * number));
}

void check_index(const struct input *input, const jumbled_index *index) {
    uint64_t state = input->length;
    for (int i = 0; i < SAMPLES; i++) {
        uint64_t length = sample(input->length, i, &state), fewest, most;
        if (jumbled.index_ones_range(index, length, &fewest, &most) != JUMBLED_OK)
            fail("WRONG ANSWER on %s: the index lacks length %" PRIu64, input->name, length);
        check_length(input, length, (struct extremes){fewest, most}, "the index");
        if (!jumbled.index_has_witnesses(index)) continue;
        check_witness(input, index, length, fewest);
        check_witness(input, index, length, most);
    }
}

size_t choose_lengths(const struct input *input, uint64_t limit, size_t count, uint64_t *lengths) {
    uint64_t longest =
        smaller(longest_stretch(input), limit ? limit : 1 + longest_stretch(input) / 20);
    count = smaller(count, longest);
    for (size_t i = 0; i < count; i++) {
        uint64_t spread = smaller(longest, llround(pow(longest, (i + 1.0) / count)));
        lengths[i] = i > 0 && spread <= lengths[i - 1] ? lengths[i - 1] + 1 : spread;
    }
    return count;
}

static void check_window(const struct input *input, uint64_t start, uint64_t length, int64_t sum) {
    bool inside = false;
    for (size_t i = 0; i < count_stretches(input); i++)
        inside |= stretch_at(input, i).start <= start && start < input->length &&
                  start + length <= stretch_at(input, i).end;
    if (!inside || sum_before(input, start + length) - sum_before(input, start) != sum)
        fail("WRONG ANSWER on %s: the witness for length %" PRIu64
             " touches a gap or has another sum",
             input->name, length);
}

void check_curve(const struct input *input, const jumbled_curve *curve, uint64_t limit,
                 size_t chosen) {
    uint64_t lengths[MOST_LENGTHS];
    chosen = choose_lengths(input, limit, chosen, lengths);
    uint64_t longest = chosen ? lengths[chosen - 1]
                              : smaller(longest_stretch(input), limit ? limit : UINT64_MAX),
             state = longest;
    if (jumbled.curve_longest_window(curve) != longest)
        fail("WRONG ANSWER on %s: the curve's longest window is not %" PRIu64, input->name,
             longest);
    for (size_t i = 0; i < (chosen ? smaller(chosen, SAMPLES) : SAMPLES); i++) {
        uint64_t length = chosen ? lengths[chosen - 1 - i * chosen / smaller(chosen, SAMPLES)]
                                 : sample(longest, i, &state),
                 least_start, greatest_start;
        struct extremes claimed;
        if (jumbled.curve_sum_range(curve, length, &claimed.fewest, &claimed.most) != JUMBLED_OK)
            fail("WRONG ANSWER on %s: the curve lacks length %" PRIu64, input->name, length);
        compare(input, length, claimed, scan_series(input, length), "the curve");
        if (!jumbled.curve_has_witnesses(curve)) continue;
        if (jumbled.curve_witnesses(curve, length, &least_start, &greatest_start) != JUMBLED_OK)
            fail("WRONG ANSWER on %s: the curve lacks witnesses at length %" PRIu64, input->name,
                 length);
        check_window(input, least_start, length, claimed.fewest);
        check_window(input, greatest_start, length, claimed.most);
    }
}
