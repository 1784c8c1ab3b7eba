// jumbled::Index: queries, ranges of matches, storage and ownership.

#include "check.hpp"

#include <algorithm>
#include <random>

static_assert(!std::is_copy_constructible_v<Index> && !std::is_copy_assignable_v<Index>);
static_assert(std::is_nothrow_move_constructible_v<Index>);
static_assert(std::is_nothrow_move_assignable_v<Index>);

template <class T, class = void> constexpr bool iterable = false;
template <class T>
constexpr bool iterable<T, std::void_t<decltype(std::declval<T>().matches(0, 0).begin())>> = true;
static_assert(iterable<Index> && iterable<const Index &> && !iterable<const Index>);

#if __cplusplus >= 202002L
static_assert(std::ranges::input_range<MatchRange<uint64_t>>);
static_assert(std::ranges::input_range<MatchRange<Stretch>>);
#endif

namespace {

template <class Item> std::vector<Item> all(const MatchRange<Item> &range) {
    return {range.begin(), range.end()};
}

Numbers scan(std::string_view text, uint64_t zeros, uint64_t ones) {
    Numbers starts;
    for (std::size_t at = 0; at + zeros + ones <= text.size(); ++at) {
        auto window = text.substr(at, zeros + ones);
        if (static_cast<uint64_t>(std::count(window.begin(), window.end(), '1')) == ones)
            starts.push_back(at);
    }
    return starts;
}

// The tables are those that the paper prints.
void counts_of_the_paper(Algorithm algorithm) {
    const Index index = Builder().set_algorithm(algorithm).append_text(paper).build();
    CHECK(index.length() == 12 && index.ones() == 7 && index.memory() > 0);
    const auto table = index.ones_table(1, 12).value();
    CHECK(table.fewest == Numbers{0, 0, 1, 2, 2, 3, 4, 4, 5, 5, 6, 7});
    CHECK(table.most == Numbers{1, 2, 3, 3, 4, 4, 5, 5, 6, 6, 7, 7});
    CHECK(index.ones_table(12, 0).value().most.empty());
    CHECK(!index.ones_table(1, 13) && !index.ones_table(13, 1));
    CHECK(!index.ones_table(2, SIZE_MAX) && !index.ones_table(UINT64_MAX, 2));

    CHECK(index.ones_range(5) == OnesRange{2, 4} && !index.ones_range(13));
    CHECK(index.circular_ones_range(11) == OnesRange{6, 7} && !index.circular_ones_range(13));
    CHECK(index.length_range(1, 3) == LengthRange{3, 6} && !index.length_range(0, 6));
    CHECK(index.contains(0, 3) && !index.contains(3, 0));
    CHECK(index.contains_many({0, 3, 2}, {3, 0, 3}) == std::vector<bool>{true, false, true});
    CHECK(index.contains_many({}, {}).empty());
    CHECK(index.normal_form(1) == Numbers{3, 1, 1, 1, 1, 1, 1, 1, 1, 1});
    CHECK(index.longest_common(index_of("11111")) == Counts{0, 3});

    CHECK_THROWS(ARGUMENT, "1 and 2", index.contains_many({1}, {1, 2}));
    CHECK_THROWS(ARGUMENT, "not 0 or 1", index.length_range(2, 0));
    CHECK_THROWS(ARGUMENT, "not 0 or 1", index.normal_form(2));
    CHECK_THROWS(NO_WITNESSES, "witnesses", index.witness(1, 1));
    CHECK_THROWS(NO_WITNESSES, "witnesses", index.circular_witness(1, 1));
    CHECK_THROWS(NO_WITNESSES, "witnesses", index.next_matches(1, 1, 0));
    CHECK_THROWS(NO_WITNESSES, "witnesses", index.matches(1, 1));
    CHECK_THROWS(NO_WITNESSES, "witnesses", index.stretches(1, 1));
}

void small_answers() {
    const Index index = index_of("1001");
    CHECK(!index.witness(0, 2) && index.circular_witness(0, 2) == 3u);
    CHECK(!index.circular_witness(3, 0));
    CHECK(index.ones_range(2) == OnesRange{0, 1} &&
          index.circular_ones_range(2) == OnesRange{0, 2});
    CHECK(index.next_matches(1, 0, 0) == Stretch{1, 3} && !index.next_matches(1, 0, 3));
    CHECK(index_of("").normal_form(1).empty());

    CHECK(Counts{1, 2} != Counts{0, 2} && Counts{1, 2} != Counts{1, 0});
    CHECK(Stretch{1, 2} != Stretch{0, 2} && Stretch{1, 2} != Stretch{1, 3});
    CHECK(OnesRange{1, 2} != OnesRange{0, 2} && OnesRange{1, 2} != OnesRange{1, 3});
    CHECK(LengthRange{1, 2} != LengthRange{0, 2} && LengthRange{1, 2} != LengthRange{1, 3});
}

void matches_are_those_of_a_scan(Algorithm algorithm) {
    std::minstd_rand random(1);
    for (std::size_t length = 0; length <= 24; ++length) {
        std::string text;
        while (text.size() < length) text.append(1 + random() % 3, random() % 2 ? '1' : '0');
        const Index index = index_of(text, algorithm);
        for (uint64_t zeros = 0; zeros <= 9; ++zeros) {
            for (uint64_t ones = 0; ones <= 9; ++ones) {
                const Numbers expected = scan(text, zeros, ones);
                CHECK(all(index.matches(zeros, ones)) == expected);
                CHECK(index.matches(zeros, ones).empty() == expected.empty());

                Numbers joined;
                for (auto [first, end] : index.stretches(zeros, ones)) {
                    CHECK(first < end && (joined.empty() || joined.back() + 1 < first));
                    while (first < end) joined.push_back(first++);
                }
                CHECK(joined == expected);

                const auto start = index.witness(zeros, ones);
                CHECK(start ? std::binary_search(expected.begin(), expected.end(), *start)
                            : expected.empty());
            }
        }
    }
}

void ranges_are_lazy() {
    const Index index = Builder().set_witnesses(true).append_run(1, max_length).build();
    CHECK(all(index.stretches(0, 2)) == std::vector<Stretch>{{0, max_length - 1}});
    CHECK(index.stretches(0, 2).begin()->end == max_length - 1);
    auto at = index.matches(0, 2).begin(); // It outlives its range, but not the index.
    CHECK(*at++ == 0 && *at == 1 && *++at == 2);
}

// The sanitizers cannot see the library read an index that was freed, so each case builds others,
// which would take its place, and then compares the answers.
void ranges_keep_their_index() {
    const Numbers expected = scan(paper, 1, 1);
    Numbers starts;
    std::vector<Index> others;
    for (uint64_t start : index_of(paper).matches(1, 1)) {
        others.push_back(index_of("000000000000"));
        starts.push_back(start);
    }
    CHECK(starts == expected);

    auto owning = index_of(paper).stretches(1, 1);
    others.push_back(index_of("000000000000"));
    const auto moved = std::move(owning);
    CHECK(all(moved) == std::vector<Stretch>{{0, 5}, {7, 8}, {9, 10}});

    Index index = index_of(paper);
    const auto borrowing = index.matches(1, 1);
    others.push_back(std::move(index));
    CHECK(all(borrowing) == expected && all(borrowing) == expected);

    index = index_of(paper);
    const auto taken = std::move(index).matches(1, 1);
    CHECK(index.get() == nullptr && all(taken) == expected);

    index = Builder().append_text(paper).build();
    CHECK_THROWS(NO_WITNESSES, "witnesses", std::move(index).matches(1, 1));
    CHECK(index.length() == 12);
}

void storage() {
    const Index index = index_of(paper);
    const auto bytes = index.serialize();
    CHECK(bytes.size() == index.serialized_size());
    CHECK(Index::deserialize(bytes).witness(1, 4) == 3u);
    const std::string blob(bytes.begin(), bytes.end());
    CHECK(Index::deserialize(blob.data(), blob.size()).serialize() == bytes);
    CHECK_THROWS(FORMAT, "truncated", Index::deserialize(blob.data(), blob.size() - 1));

    index.save("an index");
    CHECK(Index::load(std::filesystem::current_path() / "an index").serialize() == bytes);
    CHECK_THROWS(IO, "no/such", index.save("no/such"));
    CHECK_THROWS(IO, "no/such", Index::load(std::string("no/such")));
    const std::string cut("an index\0.old", 13);
    CHECK_THROWS(ARGUMENT, "NUL at offset 8", index.save(cut));
    CHECK_THROWS(ARGUMENT, "NUL at offset 8", Index::load(cut));
}

void ownership() {
    Index first = index_of(paper);
    Index second = std::move(first);
    CHECK(first.length() == 0 && !first.contains(0, 0) && jumbled_index_ones(second.get()) == 7);
    CHECK_THROWS(ARGUMENT, "NULL", first.ones_table(0, 1));
    CHECK_THROWS(ARGUMENT, "NULL", first.matches(0, 0));
    CHECK_THROWS(ARGUMENT, "NULL", first.serialize());
    CHECK_THROWS(ARGUMENT, "NULL", second.longest_common(first));
    first = index_of("1");
    first = Index(second.release());
    CHECK(first.length() == 12 && second.get() == nullptr);
}

} // namespace

void test_index() {
    for (auto algorithm : {Algorithm::Auto, Algorithm::RunPairs, Algorithm::RunPairsCompact,
                           Algorithm::Dense, Algorithm::Sparse})
        counts_of_the_paper(algorithm);
    small_answers();
    matches_are_those_of_a_scan(Algorithm::Dense);
    matches_are_those_of_a_scan(Algorithm::Sparse);
    ranges_are_lazy();
    ranges_keep_their_index();
    storage();
    ownership();
}
