#include "input.h"

#include "system.h"

#include <jumbled.h>

void input_add_bits(struct input *input, uint64_t bits, unsigned count) {
    uint64_t at = input->length;
    bits &= UINT64_MAX >> (64 - count);
    uint64_t previous = at > 0 ? input_word(input, at - 1) & 1 : 0;
    input->runs += __builtin_popcountll(bits & ~(bits << 1 | previous));

    input->words = reserve(input->words, at / 64 + 3, sizeof *input->words);
    input->words[at / 64] |= bits << at % 64;
    input->words[at / 64 + 1] = bits >> 1 >> (63 - at % 64);
    input->length += count;
}

void input_add_run(struct input *input, bool bit, uint64_t length) {
    if (length == 0) return;
    if (length > JUMBLED_MAX_LENGTH - input->length)
        fail("%s: the string is longer than 2^62 symbols", input->name);
    input->lengths = reserve(input->lengths, input->length_count + 2, sizeof *input->lengths);
    if (input->length_count == 0) input->length_count = 1;
    if ((input->length_count - 1) % 2 != bit) {
        input->length_count++;
        input->runs += bit;
    }
    input->lengths[input->length_count - 1] += length;
    input->length += length;
}

void input_end_stretch(struct input *input, uint64_t start) {
    if (start == input->length) return;
    input->stretches = reserve(input->stretches, input->stretch_count + 1, sizeof(struct stretch));
    input->stretches[input->stretch_count++] = (struct stretch){start, input->length};
}

void input_add_value(struct input *input, int64_t value) {
    uint64_t at = input->length++;
    input->values = reserve(input->values, input->length, sizeof *input->values);
    input->values[at] = value;
    if (value == JUMBLED_MISSING) return;
    if (at > 0 && input->values[at - 1] != JUMBLED_MISSING)
        input->stretches[input->stretch_count - 1].end++;
    else
        input_end_stretch(input, at);
}

void input_add_level(struct input *input, int64_t value, uint64_t duration) {
    size_t at = input->level_count++;
    input->levels = reserve(input->levels, input->level_count, sizeof *input->levels);
    input->durations = reserve(input->durations, input->level_count, sizeof *input->durations);
    input->levels[at] = value;
    input->durations[at] = duration;
    input->length += duration;
}

void input_add_event(struct input *input, uint64_t position, uint64_t amount) {
    size_t at = input->event_count++;
    input->positions = reserve(input->positions, input->event_count, sizeof *input->positions);
    input->amounts = reserve(input->amounts, input->event_count, sizeof *input->amounts);
    input->positions[at] = position;
    input->amounts[at] = amount;
    input->length = position + 1;
}

uint64_t item_count(const struct input *input) {
    if (input->levels) return input->level_count;
    return input->lengths ? input->runs : input->positions ? input->event_count : input->length;
}

const char *item_name(const struct input *input) {
    return input->lengths || input->levels ? "run"
           : input->positions              ? "event"
           : input->values                 ? "value"
                                           : "symbol";
}

uint64_t longest_stretch(const struct input *input) {
    uint64_t longest = input->stretch_count ? 0 : input->length;
    for (size_t i = 0; i < input->stretch_count; i++) {
        uint64_t length = input->stretches[i].end - input->stretches[i].start;
        if (length > longest) longest = length;
    }
    return longest;
}

size_t events_before(const struct input *input, uint64_t position) {
    size_t low = 0, high = input->event_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (input->positions[middle] < position)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

struct input input_prefix(const struct input *input, uint64_t length) {
    struct input prefix = *input;
    prefix.length = length;
    prefix.event_count = events_before(input, length);
    prefix.stretch_count = 0;
    return prefix;
}

void input_cut(struct input *input, uint64_t length) {
    input->stretch_count = input->length / length;
    input->stretches = reserve(input->stretches, input->stretch_count, sizeof(struct stretch));
    for (size_t i = 0; i < input->stretch_count; i++)
        input->stretches[i] = (struct stretch){i * length, (i + 1) * length};
}

void input_free(struct input *input) {
    release(input->levels);
    release(input->durations);
    release(input->values);
    release(input->positions);
    release(input->amounts);
    release(input->stretches);
    release(input->words);
    release(input->lengths);
    *input = (struct input){0};
}

uint64_t cursor_next(struct cursor *cursor) {
    const struct input *input = cursor->input;
    uint64_t start = cursor->position, end = start;
    if (input->words) {
        uint64_t same = cursor->run % 2 ? UINT64_MAX : 0, others = 0;
        while (end < input->length && !(others = input_word(input, end) ^ same)) end += 64;
        if (others) end += __builtin_ctzll(others);
        if (end > input->length) end = input->length;
    } else if (cursor->run < input->length_count) {
        end += input->lengths[cursor->run];
    }
    cursor->run++;
    cursor->position = end;
    return end - start;
}
