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

void input_free(struct input *input) {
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
