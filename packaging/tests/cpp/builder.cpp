// jumbled::Builder: input, settings, progress and ownership.

#include "check.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <thread>

static_assert(!std::is_copy_constructible_v<Builder> && !std::is_copy_assignable_v<Builder>);
static_assert(std::is_nothrow_move_constructible_v<Builder>);
static_assert(std::is_nothrow_move_assignable_v<Builder>);
static_assert(std::is_nothrow_copy_constructible_v<Error>);
static_assert(std::is_convertible_v<Error *, std::runtime_error *>);

// An array of another type would be misread, and so would the characters "01" as bytes.
static_assert(!std::is_convertible_v<std::vector<std::uint32_t>, Span<uint64_t>>);
static_assert(!std::is_convertible_v<std::vector<std::int64_t>, Span<uint64_t>>);
static_assert(!std::is_convertible_v<std::string, Span<std::uint8_t>>);
static_assert(!std::is_convertible_v<const uint64_t *, Span<uint64_t>>);

namespace {

/// The builder's string, read back from where its 1s are.
std::string text_of(Builder &builder) {
    Index index = builder.set_witnesses(true).build();
    std::string text(index.length(), '0');
    for (uint64_t at : index.matches(0, 1)) text.at(at) = '1';
    return text;
}

void every_kind_of_input() {
    const Numbers runs{1, 1, 1, 1, 1, 3, 2, 2};
    const std::array<uint64_t, 7> positions{11, 1, 3, 5, 6, 7, 10};
    const std::uint8_t bytes[] = {0, 1, 0, 2, 0, 255, 1, 1, 0, 0, 1, 1};
    const std::vector<bool> bits(std::begin(bytes), std::end(bytes));

    CHECK(text_of(Builder().append_text("0101 01\n").append_text(std::string("110011"))) == paper);
    CHECK(text_of(Builder().append_text(paper.substr(0, 4))) == "0101");
    CHECK(text_of(Builder().append_bytes(bytes)) == paper);
    CHECK(text_of(Builder().append_bits(bits)) == paper);
    CHECK(text_of(Builder().append_bits({0b1010'1011, 0b1111'0011}, 2, 12)) == paper);
    CHECK(text_of(Builder().append_runs(0, runs)) == paper);
    CHECK(text_of(Builder().append_runs(1, {runs.data() + 5, 2})) == "11100");
    CHECK(text_of(Builder().append_runs(1, {0, 2})) == "00");
    CHECK(text_of(Builder().append_run(true, 2).append_run(0, 1)) == "110");
    CHECK(text_of(Builder().append_positions(positions, 12)) == paper);
    CHECK(text_of(Builder().append_intervals({10, 1, 3, 5, 6}, {12, 2, 4, 7, 8}, 12)) == paper);
    CHECK(text_of(Builder().set_alphabet("AT", "GC").append_text("AG TC")) == "0101");
    CHECK(text_of(Builder().set_alphabet(nullptr, "G", "-").append_text("G- x")) == "100");
    CHECK(text_of(Builder().append_text("11").clear().append_text("0")) == "0");

    Builder empty;
    empty.append_text({}).append_bytes({}).append_bits({}).append_bits({}, 0, 0);
    empty.append_runs(0, Numbers()).append_intervals({}, {}, 0).append_positions({}, 0);
    CHECK(text_of(empty).empty());
}

void bad_input_changes_nothing() {
    Builder builder;
    CHECK(builder.append_text(paper).last_error().empty());
    CHECK_THROWS(INPUT, "'x') at offset 2", builder.append_text("01x"));
    CHECK(builder.last_error() == "byte 0x78 ('x') at offset 2 is not in the alphabet");
    CHECK_THROWS(INPUT, "offset 1", builder.append_text({"0\0", 2}));
    CHECK_THROWS(INPUT, "reversed", builder.append_intervals({3}, {2}, 5));
    CHECK_THROWS(INPUT, "position 5", builder.append_positions({0, 5}, 5));
    CHECK_THROWS(LIMIT, "2^62", builder.append_run(1, max_length));
    CHECK_THROWS(ARGUMENT, "not 0 or 1", builder.append_run('0', 1));
    CHECK_THROWS(ARGUMENT, "2 and 1", builder.append_intervals({1, 2}, {3}, 5));
    CHECK_THROWS(ARGUMENT, "8 bits from bit 1", builder.append_bits({0xff}, 1, 8));
    CHECK_THROWS(ARGUMENT, "do not lie within", builder.append_bits({0xff}, UINT64_MAX, 2));
    CHECK_THROWS(ARGUMENT, "do not lie within", builder.append_bits({0xff}, 2, UINT64_MAX));
    CHECK_THROWS(ARGUMENT, "in both", builder.set_alphabet("A", "A"));
    CHECK_THROWS(ARGUMENT, "99", builder.set_algorithm(static_cast<Algorithm>(99)));
    CHECK(text_of(builder) == paper);
}

void settings_reach_the_library() {
    Builder builder;
    CHECK(!builder.append_text(paper).set_threads(2).build().has_witnesses());
    CHECK(builder.set_witnesses(true).build().has_witnesses());
    CHECK_THROWS(ARGUMENT, "witnesses", builder.set_algorithm(Algorithm::RunPairsCompact).build());
    builder.append_run(1, 1 << 20).set_algorithm(Algorithm::Dense).set_memory_limit(100'000);
    CHECK_THROWS(MEMORY, "100000", builder.build());
    CHECK(builder.set_algorithm(Algorithm::Sparse).build().ones() == 7 + (1 << 20));
}

bool always(double) { return true; }

void progress_is_any_callable() {
    Builder builder;
    builder.append_text(paper).set_threads(2);
    std::vector<double> heard;
    const auto caller = std::this_thread::get_id();
    Index index = builder.build([&](double fraction) {
        CHECK(std::this_thread::get_id() == caller);
        heard.push_back(fraction);
    });
    CHECK(index.length() == 12);
    CHECK(heard.front() == 0 && heard.back() == 1 && std::is_sorted(heard.begin(), heard.end()));

    const std::function<bool(double)> stored = always;
    CHECK(builder.build(always).length() == 12 && builder.build(stored).length() == 12);
    auto move_only = [calls = std::make_unique<int>()](double) mutable { return ++*calls > 0; };
    CHECK(builder.build(std::move(move_only)).length() == 12);

    // The callback is gone with the call that it was for.
    heard.clear();
    static_cast<void>(builder.build([&](double fraction) { heard.push_back(fraction); }));
    const std::size_t calls = heard.size();
    CHECK(builder.build().length() == 12 && heard.size() == calls);
}

void progress_cancels() {
    struct Stop {
        double fraction;
    };
    Builder builder;
    builder.append_text(paper);
    for (double when : {0.0, 1.0}) {
        CHECK_THROWS(CANCELLED, "cancelled",
                     builder.build([&](double fraction) { return fraction < when; }));
        int thrown = 0, caught = 0;
        try {
            static_cast<void>(builder.build([&](double fraction) {
                if (fraction < when) return;
                ++thrown;
                throw Stop{fraction};
            }));
        } catch (const Stop &stop) {
            caught += stop.fraction == when;
        }
        CHECK(thrown == 1 && caught == 1);
        CHECK(text_of(builder) == paper);
    }
    // An error of the library's, met in the callback, is not taken for the cancelling.
    CHECK_THROWS(INPUT, "'x'", builder.build([](double) { Builder().append_text("x"); }));
    builder.set_algorithm(Algorithm::RunPairsCompact);
    CHECK_THROWS(ARGUMENT, "witnesses", builder.build(always));
}

// The first calls come by a count of work, and the paper's loop has 5 * 10^9 pairs of runs to visit
// here. So on any machine the second call is from inside it.
void progress_cancels_a_build_under_way() {
    Builder builder;
    builder.set_algorithm(Algorithm::RunPairs).append_runs(0, Numbers(200'000, 1));
    int calls = 0;
    CHECK_THROWS(IO, "my own", builder.build([&](double fraction) {
        CHECK(fraction < 1);
        if (++calls == 2) throw Error(JUMBLED_ERROR_IO, "my own");
    }));
    CHECK(calls == 2);
}

void ownership() {
    Builder first;
    first.append_text(paper);
    Builder second = std::move(first);
    CHECK_THROWS(ARGUMENT, "NULL", first.append_text("0"));
    CHECK_THROWS(ARGUMENT, "NULL", first.build(always));
    first = Builder();
    first = Builder(second.release());
    CHECK(second.get() == nullptr);
    CHECK(jumbled_builder_append_run(first.get(), 1, 1) == JUMBLED_OK);
    CHECK(std::as_const(first).build().length() == 13);
}

} // namespace

int main() {
    CHECK(std::string_view(version()) == jumbled_version());
    CHECK(std::string_view(status_name(JUMBLED_ERROR_IO)) == "JUMBLED_ERROR_IO");
    every_kind_of_input();
    bad_input_changes_nothing();
    settings_reach_the_library();
    progress_is_any_callable();
    progress_cancels();
    progress_cancels_a_build_under_way();
    ownership();
    test_index();
    test_curve();
}
