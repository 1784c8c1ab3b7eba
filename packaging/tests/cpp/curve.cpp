// jumbled::Curve: its input, queries, ranges of matches, storage and ownership.

#include "check.hpp"

static_assert(!std::is_copy_constructible_v<Curve> && std::is_nothrow_move_assignable_v<Curve>);

template <class T, class = void> constexpr bool has_ranges = false;
template <class T>
constexpr bool
    has_ranges<T, std::void_t<decltype(std::declval<T>().match_ranges(1, 0, 0).begin())>> = true;
static_assert(has_ranges<Curve> && has_ranges<const Curve &> && !has_ranges<const Curve>);

#if __cplusplus >= 202002L
static_assert(std::ranges::input_range<CurveMatchRange<StartRange>>);
#endif

namespace {

using Sums = std::vector<std::int64_t>;

template <class Item> std::vector<Item> all(const CurveMatchRange<Item> &range) {
    return {range.begin(), range.end()};
}

Curve example() {
    return Builder().set_witnesses(true).append_values({3, -1, 4, -6, missing, 5, 9}).build_curve();
}

void queries() {
    const Curve curve = example();
    CHECK(curve.length() == 7 && curve.longest_window() == 4 && curve.longest_stretch() == 4);
    CHECK(curve.has_witnesses() && curve.memory() > 0);
    CHECK(curve.sum_range(0) == SumRange{0, 0} && curve.sum_range(2) == SumRange{-2, 14});
    CHECK(!curve.sum_range(5) && !curve.sum_range_many({1, 5}) && !curve.witnesses(5));
    const auto table = curve.sum_range_many({3, 1}).value();
    CHECK(table.least == Sums{-3, -6} && table.greatest == Sums{6, 9});
    CHECK(curve.sum_range_many({}).value().least.empty());
    CHECK(curve.witnesses(2) == Witnesses{2, 5});

    CHECK(curve.lengths_with_sum(Side::AtLeast, 10) == LengthRange{2, 2});
    CHECK(curve.lengths_with_sum(Side::AtMost, -3) == LengthRange{1, 3});
    CHECK(!curve.lengths_with_sum(Side::AtLeast, 15));
    CHECK(curve.lengths_with_mean(Side::AtLeast, 15, 2) == LengthRange{1, 1});
    CHECK(curve.lengths_with_mean(Side::AtMost, -1, 1) == LengthRange{1, 3});
    CHECK_THROWS(ARGUMENT, "`denominator` is 0", curve.lengths_with_mean(Side::AtMost, 1, 0));
    CHECK_THROWS(ARGUMENT, "`side` is 2", curve.lengths_with_sum(Side{2}, 1));
}

void matches() {
    const Curve curve = example();
    CHECK(curve.next_matches(2, 0, 20, 1) == StartRange{1, 2} && !curve.next_matches(2, 0, 20, 6));
    CHECK(all(curve.matches(2, 0, 20)) == Numbers{0, 1, 5} && curve.matches(2, 15, 20).empty());
    CHECK(all(curve.match_ranges(2, 0, 20)) == std::vector<StartRange>{{0, 2}, {5, 6}});
    CHECK_THROWS(ARGUMENT, "", curve.matches(2, 1, 0));

    // Each of these outlives the temporary that it came from.
    const auto starts = example().matches(1, 4, 5);
    const auto ranges = example().match_ranges(1, 5, 9);
    CHECK(all(starts) == Numbers{2, 5} && all(ranges) == std::vector<StartRange>{{5, 7}});

    Curve bare = Builder().append_values({1}).build_curve();
    CHECK_THROWS(NO_WITNESSES, "witnesses", bare.witnesses(1));
    CHECK_THROWS(NO_WITNESSES, "witnesses", std::move(bare).matches(1, 0, 1));
    CHECK(bare.length() == 1);
}

void input() {
    Builder builder;
    builder.append_events({4, 0, 4}, {10, 7, 1}, 6).append_gap(0).append_events({0, 0}, 3);
    CHECK_THROWS(ARGUMENT, "2 and 1", builder.append_events({1, 2}, {1}, 3));
    CHECK_THROWS(ARGUMENT, "1 and 0", builder.append_events({1}, {}, 3));
    CHECK_THROWS(INPUT, "position 3", builder.append_events({3}, 3));
    CHECK_THROWS(ARGUMENT, "values", builder.append_values(Sums{1}));
    CHECK_THROWS(ARGUMENT, "build_curve", builder.build());
    CHECK(builder.build_curve().length() == 9);
    CHECK(builder.build_curve().sum_range(3) == SumRange{0, 11});
    CHECK(builder.build_curve().sum_range(5) == SumRange{11, 18});

    builder.clear().set_alphabet("AT", "GC").set_gap_bytes("N").set_longest_window(2);
    const Curve bases = builder.append_text("GATNGCA").build_curve();
    CHECK(bases.sum_range(2) == SumRange{0, 2} && !bases.sum_range(3));
    CHECK(bases.longest_window() == 2 && bases.longest_stretch() == 3);
}

void runs_and_doubles() {
    Builder builder;
    builder.append_value_runs({2, missing, -1}, {3, 1, 2}).append_doubles({0.25, 0.75, 4}, 2);
    CHECK_THROWS(ARGUMENT, "1 and 2", builder.append_value_runs({1}, {1, 2}));
    CHECK_THROWS(ARGUMENT, "scale", builder.append_doubles({1}, 0));
    CHECK(builder.build_curve().length() == 9);
    CHECK(builder.build_curve().sum_range(3) == SumRange{-2, 10});
}

void chosen_lengths() {
    Builder builder;
    builder.set_witnesses(true).set_lengths({3, 1, 3, 9}).append_values({3, -1, 4, -6, 4});
    const Curve curve = builder.build_curve();
    CHECK(curve.longest_window() == 3 && curve.sum_range(3) == SumRange{-3, 6});
    CHECK(!curve.sum_range(2) && !curve.sum_range_many({1, 2}) && !curve.witnesses_many({1, 2}));
    const auto table = curve.witnesses_many({3, 1}).value();
    CHECK(table.least_starts == Numbers{1, 3} && table.greatest_starts == Numbers{0, 2});
    CHECK(builder.set_lengths({}).build_curve().sum_range(2) == SumRange{-2, 3});
}

void top_windows() {
    using Windows = std::vector<TopWindow>;
    const Curve curve = example();
    CHECK(curve.top_windows(Extreme::Greatest, 2, SIZE_MAX) == Windows{{5, 14}, {1, 3}});
    CHECK(curve.top_windows(Extreme::Least, 2, 2) == Windows{{2, -2}, {0, 2}});
    CHECK(curve.top_windows(Extreme::Greatest, 1, 1, 1, 5) == Windows{{2, 4}});
    CHECK(curve.top_windows(Extreme::Least, 5, 1).empty());
    CHECK_THROWS(ARGUMENT, "", curve.top_windows(Extreme::Least, 1, 0));

    // More than the room that the wrapper takes at first.
    const Curve flat = Builder().set_witnesses(true).append_run(1, 70'000).build_curve();
    CHECK(flat.top_windows(Extreme::Least, 1, SIZE_MAX).back() == TopWindow{69'999, 1});
    CHECK(flat.top_windows(Extreme::Least, 1, 69'000).size() == 69'000);
}

void breakpoints() {
    using Points = std::vector<Breakpoint>;
    const Curve curve = Builder().append_run(1, 3).append_run(0, 5).build_curve();
    CHECK(curve.breakpoints(Extreme::Greatest) == Points{{1, 1}, {3, 3}, {8, 3}});
    CHECK(curve.breakpoints(Extreme::Least) == Points{{1, 0}, {5, 0}, {8, 3}});
    CHECK(Builder().build_curve().breakpoints(Extreme::Least).empty());
    CHECK_THROWS(ARGUMENT, "`extreme` is 0", curve.breakpoints(Extreme{0}));
}

void summaries() {
    Builder first, second;
    first.set_witnesses(true).set_longest_window(3).append_values({3, -1, 4, 6});
    CHECK_THROWS(ARGUMENT, "summary", second.append_summary(first.build_curve()));
    CHECK_THROWS(CANCELLED, "cancelled", first.fold([](double fraction) { return fraction < 1; }));
    CHECK(!first.build_curve().is_summary());
    const Curve part = first.fold().build_curve();
    CHECK(part.is_summary() && part.sum_range(2) == SumRange{2, 10});
    CHECK_THROWS(NO_WITNESSES, "", part.top_windows(Extreme::Least, 1, 1));

    double last = 0;
    const auto hear = [&](double fraction) { last = fraction; };
    second.append_summary(Curve::deserialize(part.serialize())).append_values({5}).fold(hear);
    CHECK(std::exchange(last, 0) == 1);
    CHECK_THROWS(IO, "mine", second.append_summary(part, [](double) {
        throw Error(JUMBLED_ERROR_IO, "mine");
    }));
    const Curve whole = second.append_summary(part, hear).build_curve();
    CHECK(last == 1 && whole.length() == 9 && whole.sum_range(3) == SumRange{6, 15});
    CHECK(whole.witnesses(3).value().greatest_start == 2);
}

void progress() {
    Builder builder;
    builder.append_values({1, 2});
    std::vector<double> fractions;
    CHECK(builder.build_curve([&](double it) { fractions.push_back(it); }).length() == 2);
    CHECK(fractions.front() == 0 && fractions.back() == 1);
    CHECK_THROWS(CANCELLED, "cancelled", builder.build_curve([](double) { return false; }));
    CHECK_THROWS(IO, "mine",
                 builder.build_curve([](double) { throw Error(JUMBLED_ERROR_IO, "mine"); }));
    CHECK(builder.build_curve().sum_range(2) == SumRange{3, 3});
}

void storage_and_ownership() {
    Curve first = example();
    const auto bytes = first.serialize();
    CHECK(bytes.size() == first.serialized_size());
    CHECK(Curve::deserialize(bytes).witnesses(2) == Witnesses{2, 5});
    CHECK_THROWS(FORMAT, "truncated", Curve::deserialize(bytes.data(), bytes.size() - 1));
    first.save("a curve");
    CHECK(Curve::load("a curve").serialize() == bytes);
    CHECK_THROWS(FORMAT, "curve", Index::load("a curve"));
    CHECK_THROWS(IO, "no/such", Curve::load("no/such"));

    Curve second = std::move(first);
    CHECK(first.length() == 0 && jumbled_curve_length(second.get()) == 7);
    CHECK_THROWS(ARGUMENT, "NULL", first.sum_range(0));
    first = Curve(second.release());
    CHECK(first.length() == 7 && second.get() == nullptr);
}

} // namespace

void test_curve() {
    queries();
    matches();
    input();
    runs_and_doubles();
    chosen_lengths();
    top_windows();
    breakpoints();
    summaries();
    progress();
    storage_and_ownership();
}
