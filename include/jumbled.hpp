// libjumbled for C++17: the least and greatest sum of a window, at every length, and where. A
// header-only layer over jumbled.h, whose comments give each call's cost and limits.
//
//     auto index = jumbled::Builder().set_witnesses(true).append_text("010101110011").build();
//     for (std::uint64_t start : index.matches(2, 3)) std::cout << start << '\n';
//
//     auto curve = jumbled::Builder().append_values({3, -1, jumbled::missing, 5, 9}).build_curve();
//     std::cout << curve.sum_range(2)->greatest << '\n';
//
// A failure throws jumbled::Error, and "no such window" is std::nullopt. A builder, index or curve
// that was moved from acts as the NULL handle does in C: it throws, or gives 0 or false.
//
// SPDX-License-Identifier: MIT OR Apache-2.0

#ifndef JUMBLED_HPP
#define JUMBLED_HPP

#include "jumbled.h"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <filesystem>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace jumbled {

/// The length of the longest string.
inline constexpr std::uint64_t max_length = JUMBLED_MAX_LENGTH;

/// A value that is a gap of one position.
inline constexpr std::int64_t missing = JUMBLED_MISSING;

/// The version of the library in use, as "MAJOR.MINOR.PATCH".
inline const char *version() noexcept { return jumbled_version(); }

/// The name of a status, such as "JUMBLED_ERROR_INPUT".
inline const char *status_name(jumbled_status status) noexcept {
    return jumbled_status_name(status);
}

/// A failure. `what()` names the cause, with value and place.
class Error : public std::runtime_error {
  public:
    Error(jumbled_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}

    /// One of the JUMBLED_ERROR_ constants.
    jumbled_status status() const noexcept { return status_; }

  private:
    jumbled_status status_;
};

/// How symbols are searched. Every algorithm gives the same answers.
enum class Algorithm : std::uint32_t {
    Auto = JUMBLED_ALGORITHM_AUTO,
    RunPairs = JUMBLED_ALGORITHM_RUN_PAIRS,
    RunPairsCompact = JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT,
    Dense = JUMBLED_ALGORITHM_DENSE,
    Sparse = JUMBLED_ALGORITHM_SPARSE,
};

/// The side of a limit on which a sum or a mean must lie. Both include the limit.
enum class Side : std::uint32_t {
    AtLeast = JUMBLED_AT_LEAST,
    AtMost = JUMBLED_AT_MOST,
};

/// One side of a curve: its least or its greatest sums.
enum class Extreme : std::uint32_t {
    Least = JUMBLED_LEAST,
    Greatest = JUMBLED_GREATEST,
};

/// The numbers of 0s and 1s in a window.
struct Counts {
    std::uint64_t zeros, ones;
    friend bool operator==(Counts a, Counts b) { return a.zeros == b.zeros && a.ones == b.ones; }
    friend bool operator!=(Counts a, Counts b) { return !(a == b); }
};

/// The fewest and most 1s at one length. Every count between them occurs too.
struct OnesRange {
    std::uint64_t fewest, most;
    friend bool operator==(OnesRange a, OnesRange b) {
        return a.fewest == b.fewest && a.most == b.most;
    }
    friend bool operator!=(OnesRange a, OnesRange b) { return !(a == b); }
};

/// The fewest and most 1s at consecutive lengths.
struct OnesTable {
    std::vector<std::uint64_t> fewest, most;
};

/// The least and greatest sum at one length. The sums between them need not occur.
struct SumRange {
    std::int64_t least, greatest;
    friend bool operator==(SumRange a, SumRange b) {
        return a.least == b.least && a.greatest == b.greatest;
    }
    friend bool operator!=(SumRange a, SumRange b) { return !(a == b); }
};

/// The least and greatest sums at several lengths.
struct SumTable {
    std::vector<std::int64_t> least, greatest;
};

/// The starts of a window with the least sum and of one with the greatest.
struct Witnesses {
    std::uint64_t least_start, greatest_start;
    friend bool operator==(Witnesses a, Witnesses b) {
        return a.least_start == b.least_start && a.greatest_start == b.greatest_start;
    }
    friend bool operator!=(Witnesses a, Witnesses b) { return !(a == b); }
};

/// The witnesses at several lengths.
struct WitnessTable {
    std::vector<std::uint64_t> least_starts, greatest_starts;
};

/// A window that `Curve::top_windows` took.
struct TopWindow {
    std::uint64_t start;
    std::int64_t sum;
    friend bool operator==(TopWindow a, TopWindow b) {
        return a.start == b.start && a.sum == b.sum;
    }
    friend bool operator!=(TopWindow a, TopWindow b) { return !(a == b); }
};

/// A point on one side of a curve.
struct Breakpoint {
    std::uint64_t length;
    std::int64_t sum;
    friend bool operator==(Breakpoint a, Breakpoint b) {
        return a.length == b.length && a.sum == b.sum;
    }
    friend bool operator!=(Breakpoint a, Breakpoint b) { return !(a == b); }
};

/// The shortest and longest window that meets a condition.
struct LengthRange {
    std::uint64_t shortest, longest;
    friend bool operator==(LengthRange a, LengthRange b) {
        return a.shortest == b.shortest && a.longest == b.longest;
    }
    friend bool operator!=(LengthRange a, LengthRange b) { return !(a == b); }
};

/// The consecutive starts [first, end).
struct Stretch {
    std::uint64_t first, end;
    friend bool operator==(Stretch a, Stretch b) { return a.first == b.first && a.end == b.end; }
    friend bool operator!=(Stretch a, Stretch b) { return !(a == b); }
};

/// The name for a `Stretch` of starts beside curves, where a stretch is what lies between gaps.
using StartRange = Stretch;

/// An array argument: a contiguous container of T, a list `{1, 2, 3}`, or `{pointer, count}`. It
/// only borrows, so use it as a parameter and do not keep it.
template <class T> class Span {
    template <class Container>
    using Item = std::remove_const_t<
        std::remove_pointer_t<decltype(std::data(std::declval<const Container &>()))>>;

  public:
    Span() noexcept = default;
    Span(const T *data, std::size_t size) noexcept : data_(data), size_(size) {}
    Span(const std::initializer_list<T> &items) noexcept : Span(items.begin(), items.size()) {}
    template <class Container, class = std::enable_if_t<std::is_same_v<Item<Container>, T>>>
    Span(const Container &items) : Span(std::data(items), std::size(items)) {}

    const T *data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

  private:
    const T *data_ = nullptr;
    std::size_t size_ = 0;
};

/// Not part of the interface.
namespace detail {

struct Free {
    void operator()(jumbled_builder *builder) const noexcept { jumbled_builder_free(builder); }
    void operator()(jumbled_index *index) const noexcept { jumbled_index_free(index); }
    void operator()(jumbled_curve *curve) const noexcept { jumbled_curve_free(curve); }
};

template <class Handle> using Owner = std::unique_ptr<Handle, Free>;

/// Throws for an error, and otherwise says whether something was found.
inline bool check(jumbled_status status) {
    if (status < 0) throw Error(status, jumbled_last_error());
    return status == JUMBLED_OK;
}

/// Calls a C query whose last parameter is a start.
template <class Query, class... Arguments>
std::optional<std::uint64_t> ask_start(Query query, Arguments... arguments) {
    std::uint64_t start = 0;
    if (!check(query(arguments..., &start))) return std::nullopt;
    return start;
}

/// Calls a C query whose last two parameters are the members of a Pair.
template <class Pair, class Member = std::uint64_t, class Query, class... Arguments>
std::optional<Pair> ask_pair(Query query, Arguments... arguments) {
    Member first = 0, second = 0;
    if (!check(query(arguments..., &first, &second))) return std::nullopt;
    return Pair{first, second};
}

/// Calls a C query whose last parameters are an array of places, one of sums, their capacity and
/// the count that it wrote.
template <class Item, class Query, class... Arguments>
std::vector<Item> ask_list(std::size_t capacity, Query query, Arguments... arguments) {
    std::vector<std::uint64_t> places(capacity);
    std::vector<std::int64_t> sums(capacity);
    std::size_t count = 0;
    check(query(arguments..., places.data(), sums.data(), capacity, &count));
    std::vector<Item> items(count);
    for (std::size_t at = 0; at < count; ++at) items[at] = {places[at], sums[at]};
    return items;
}

/// Calls a C function whose last parameter is a new handle.
template <class Handle, class Make, class... Arguments>
Handle *make(Make function, Arguments... arguments) {
    Handle *handle = nullptr;
    check(function(arguments..., &handle));
    return handle;
}

/// What a MatchRange looks for in an index.
struct CountSearch {
    using Handle = jumbled_index;
    Counts counts;

    std::optional<StartRange> next(const Handle *index, std::uint64_t from) const {
        return ask_pair<StartRange>(jumbled_index_next_matches, index, counts.zeros, counts.ones,
                                    from);
    }
};

/// What a MatchRange looks for in a curve.
struct SumSearch {
    using Handle = jumbled_curve;
    std::uint64_t length;
    SumRange sums;

    std::optional<StartRange> next(const Handle *curve, std::uint64_t from) const {
        return ask_pair<StartRange>(jumbled_curve_next_matches, curve, length, sums.least,
                                    sums.greatest, from);
    }
};

inline void check_sizes(const char *names, std::size_t a, std::size_t b) {
    if (a == b) return;
    throw Error(JUMBLED_ERROR_ARGUMENT, std::string(names) + " differ in size: " +
                                            std::to_string(a) + " and " + std::to_string(b));
}

/// A path as C takes it, which on Windows is UTF-8. C would stop at a NUL, and so use another file.
inline std::string c_path(const std::filesystem::path &path) {
#ifdef _WIN32
    const auto utf8 = path.u8string(); // Of char8_t from C++20 on.
    std::string name(utf8.begin(), utf8.end());
#else
    std::string name = path.string();
#endif
    if (auto at = name.find('\0'); at != std::string::npos)
        throw Error(JUMBLED_ERROR_ARGUMENT, "`path` has a NUL at offset " + std::to_string(at));
    return name;
}

/// A progress callback behind the C interface. No exception may cross that, so one that is thrown
/// waits here until the build has ended.
template <class Progress> struct Watch {
    using Answer = std::invoke_result_t<Progress &, double>;
    // An integer would be ambiguous: in C it is 0 that goes on.
    static_assert(std::is_void_v<Answer> || std::is_same_v<Answer, bool>,
                  "a progress callback returns void, or a bool that is true to go on");

    Progress &progress;
    std::exception_ptr thrown;

    static std::int32_t report(double fraction, void *user_data) noexcept {
        auto &watch = *static_cast<Watch *>(user_data);
        try {
            if constexpr (std::is_void_v<Answer>) {
                watch.progress(fraction);
                return 0;
            } else {
                return watch.progress(fraction) ? 0 : 1;
            }
        } catch (...) {
            watch.thrown = std::current_exception();
            return 1;
        }
    }
};

} // namespace detail

/// All matching windows, from left to right and found as they are asked for. An Item is a start
/// (std::uint64_t) or a range of them.
///
/// Taken from a temporary index or curve, the range owns it. Otherwise that must outlive the range
/// and its iterators, though it may be moved.
template <class Item, class Search = detail::CountSearch> class MatchRange {
    using Handle = typename Search::Handle;

  public:
    class iterator {
      public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Item;
        using difference_type = std::int64_t;
        using pointer = const Item *;
        using reference = Item;

        iterator() noexcept = default;

        Item operator*() const noexcept { return *operator->(); }
        const Item *operator->() const noexcept {
            if constexpr (by_range) {
                return &rest_;
            } else {
                return &rest_.first;
            }
        }
        iterator &operator++() {
            if (by_range || ++rest_.first == rest_.end) seek(rest_.end);
            return *this;
        }
        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }
        bool operator==(const iterator &other) const noexcept { return rest_ == other.rest_; }
        bool operator!=(const iterator &other) const noexcept { return rest_ != other.rest_; }

      private:
        friend MatchRange;
        static constexpr bool by_range = std::is_same_v<Item, Stretch>;

        iterator(const Handle *handle, Search search) : handle_(handle), search_(search) {
            seek(0);
        }
        void seek(std::uint64_t from) {
            rest_ = search_.next(handle_, from).value_or(StartRange{});
        }

        const Handle *handle_ = nullptr;
        Search search_{};
        StartRange rest_{}; // What is left of the current range. Only at the end is it empty.
    };

    iterator begin() const noexcept { return first_; }
    iterator end() const noexcept { return {}; }
    bool empty() const noexcept { return begin() == end(); }

  private:
    friend class Index;
    friend class Curve;

    MatchRange(const Handle *handle, Search search) : first_(handle, search) {}
    // The search comes first, so that the caller keeps the handle if it throws.
    MatchRange(detail::Owner<Handle> &&handle, Search search)
        : first_(handle.get(), search), owned_(std::move(handle)) {}

    iterator first_;
    detail::Owner<Handle> owned_;
};

/// The matches of a curve.
template <class Item> using CurveMatchRange = MatchRange<Item, detail::SumSearch>;

/// The fewest and most 1s at every window length of a string. Any number of threads may query it.
class Index {
  public:
    /// Takes over a handle from the C interface.
    explicit Index(jumbled_index *handle) noexcept : handle_(handle) {}
    /// The handle, for the C interface. This object still owns it.
    const jumbled_index *get() const noexcept { return handle_.get(); }
    /// Gives up the handle, which the caller must free.
    [[nodiscard]] jumbled_index *release() noexcept { return handle_.release(); }

    /// The length of the string.
    std::uint64_t length() const noexcept { return jumbled_index_length(get()); }
    /// The number of 1s in the string.
    std::uint64_t ones() const noexcept { return jumbled_index_ones(get()); }
    /// The bytes that the index holds.
    std::uint64_t memory() const noexcept { return jumbled_index_memory(get()); }
    /// Whether the index can say where a window is.
    bool has_witnesses() const noexcept { return jumbled_index_has_witnesses(get()); }

    /// Whether some window has exactly these counts.
    bool contains(std::uint64_t zeros, std::uint64_t ones) const noexcept {
        return jumbled_index_contains(get(), zeros, ones);
    }

    /// `contains` for each pair (zeros[i], ones[i]).
    std::vector<bool> contains_many(Span<std::uint64_t> zeros, Span<std::uint64_t> ones) const {
        detail::check_sizes("`zeros` and `ones`", zeros.size(), ones.size());
        auto found = std::make_unique<bool[]>(zeros.size());
        detail::check(jumbled_index_contains_many(get(), zeros.data(), ones.data(), zeros.size(),
                                                  found.get()));
        return std::vector<bool>(found.get(), found.get() + zeros.size());
    }

    /// The fewest and most 1s in a window of this length, or nothing past the string's length.
    std::optional<OnesRange> ones_range(std::uint64_t length) const {
        return detail::ask_pair<OnesRange>(jumbled_index_ones_range, get(), length);
    }

    /// `ones_range` for `count` lengths from `first_length` on, or nothing if any is too long.
    std::optional<OnesTable> ones_table(std::uint64_t first_length, std::size_t count) const {
        // Asked first, so that no room is taken for a table that does not exist.
        if (count > 0 && (!ones_range(first_length) || count - 1 > length() - first_length))
            return std::nullopt;
        OnesTable table{std::vector<std::uint64_t>(count), std::vector<std::uint64_t>(count)};
        if (!detail::check(jumbled_index_ones_table(get(), first_length, count, table.fewest.data(),
                                                    table.most.data())))
            return std::nullopt;
        return table;
    }

    /// The shortest and longest window with exactly `count` copies of `bit`, or nothing if the
    /// string has fewer.
    std::optional<LengthRange> length_range(std::uint8_t bit, std::uint64_t count) const {
        return detail::ask_pair<LengthRange>(jumbled_index_length_range, get(), bit, count);
    }

    /// The start of a window with exactly these counts, if there is one. Needs witnesses.
    std::optional<std::uint64_t> witness(std::uint64_t zeros, std::uint64_t ones) const {
        return detail::ask_start(jumbled_index_witness, get(), zeros, ones);
    }

    /// The next range of starts, at or after `from`, whose windows have exactly these counts.
    /// Needs witnesses.
    std::optional<Stretch> next_matches(std::uint64_t zeros, std::uint64_t ones,
                                        std::uint64_t from) const {
        return detail::CountSearch{{zeros, ones}}.next(get(), from);
    }

    /// The start of every window with exactly these counts. Needs witnesses.
    MatchRange<std::uint64_t> matches(std::uint64_t zeros, std::uint64_t ones) const & {
        return {get(), {{zeros, ones}}};
    }
    MatchRange<std::uint64_t> matches(std::uint64_t zeros, std::uint64_t ones) && {
        return {std::move(handle_), {{zeros, ones}}};
    }
    /// A const temporary can neither be borrowed nor taken over.
    void matches(std::uint64_t zeros, std::uint64_t ones) const && = delete;

    /// `matches`, with consecutive starts as one range. Long runs can have 2^62 starts in one.
    MatchRange<Stretch> stretches(std::uint64_t zeros, std::uint64_t ones) const & {
        return {get(), {{zeros, ones}}};
    }
    MatchRange<Stretch> stretches(std::uint64_t zeros, std::uint64_t ones) && {
        return {std::move(handle_), {{zeros, ones}}};
    }
    void stretches(std::uint64_t zeros, std::uint64_t ones) const && = delete;

    /// `ones_range` for the string closed to a ring.
    std::optional<OnesRange> circular_ones_range(std::uint64_t length) const {
        return detail::ask_pair<OnesRange>(jumbled_index_circular_ones_range, get(), length);
    }

    /// `witness` for the string closed to a ring. The window may wrap past the end.
    std::optional<std::uint64_t> circular_witness(std::uint64_t zeros, std::uint64_t ones) const {
        return detail::ask_start(jumbled_index_circular_witness, get(), zeros, ones);
    }

    /// The prefix normal form for `bit`, as the lengths of alternating runs, the first of `bit`.
    std::vector<std::uint64_t> normal_form(std::uint8_t bit) const {
        std::size_t count = 0;
        detail::check(jumbled_index_normal_form(get(), bit, nullptr, 0, &count));
        std::vector<std::uint64_t> lengths(count);
        detail::check(jumbled_index_normal_form(get(), bit, lengths.data(), count, &count));
        return lengths;
    }

    /// The counts of a longest window that both strings have, up to reordering.
    Counts longest_common(const Index &other) const {
        return detail::ask_pair<Counts>(jumbled_index_longest_common, get(), other.get()).value();
    }

    /// The number of bytes that `serialize` gives.
    std::uint64_t serialized_size() const noexcept { return jumbled_index_serialized_size(get()); }

    /// The index as bytes that every later release reads, on every CPU.
    std::vector<std::uint8_t> serialize() const {
        std::vector<std::uint8_t> bytes(static_cast<std::size_t>(serialized_size()));
        detail::check(jumbled_index_serialize(get(), bytes.data(), bytes.size()));
        return bytes;
    }

    /// Reads an index from exactly these bytes, which are always validated.
    static Index deserialize(Span<std::uint8_t> bytes) {
        return deserialize(bytes.data(), bytes.size());
    }
    static Index deserialize(const void *bytes, std::size_t size) {
        return Index(detail::make<jumbled_index>(jumbled_index_deserialize,
                                                 static_cast<const std::uint8_t *>(bytes), size));
    }

    /// Writes the index to a file, atomically and durably.
    void save(const std::filesystem::path &path) const {
        detail::check(jumbled_index_save(get(), detail::c_path(path).c_str()));
    }

    /// `deserialize` for a file.
    static Index load(const std::filesystem::path &path) {
        return Index(detail::make<jumbled_index>(jumbled_index_load, detail::c_path(path).c_str()));
    }

  private:
    detail::Owner<jumbled_index> handle_;
};

/// The least and greatest sum at every window length of a series, which may have gaps. Any number
/// of threads may query it.
class Curve {
  public:
    /// Takes over a handle from the C interface.
    explicit Curve(jumbled_curve *handle) noexcept : handle_(handle) {}
    /// The handle, for the C interface. This object still owns it.
    const jumbled_curve *get() const noexcept { return handle_.get(); }
    /// Gives up the handle, which the caller must free.
    [[nodiscard]] jumbled_curve *release() noexcept { return handle_.release(); }

    /// The number of positions, gaps included.
    std::uint64_t length() const noexcept { return jumbled_curve_length(get()); }
    /// The greatest length that the curve knows. It knows every shorter one too, unless it was
    /// built with chosen lengths.
    std::uint64_t longest_window() const noexcept { return jumbled_curve_longest_window(get()); }
    /// The most positions in a row without a gap.
    std::uint64_t longest_stretch() const noexcept { return jumbled_curve_longest_stretch(get()); }
    /// The bytes that the curve holds.
    std::uint64_t memory() const noexcept { return jumbled_curve_memory(get()); }
    /// Whether the curve can say where a window is.
    bool has_witnesses() const noexcept { return jumbled_curve_has_witnesses(get()); }
    /// Whether the curve was built after a fold, so that `Builder::append_summary` takes it.
    bool is_summary() const noexcept { return jumbled_curve_is_summary(get()); }

    /// The least and greatest sum of a window of this length, or nothing if the curve does not know
    /// the length.
    std::optional<SumRange> sum_range(std::uint64_t length) const {
        return detail::ask_pair<SumRange, std::int64_t>(jumbled_curve_sum_range, get(), length);
    }

    /// `sum_range` for each length, or nothing if the curve does not know one of them.
    std::optional<SumTable> sum_range_many(Span<std::uint64_t> lengths) const {
        const std::size_t count = lengths.size();
        SumTable table{std::vector<std::int64_t>(count), std::vector<std::int64_t>(count)};
        if (!detail::check(jumbled_curve_sum_range_many(get(), lengths.data(), count,
                                                        table.least.data(), table.greatest.data())))
            return std::nullopt;
        return table;
    }

    /// The shortest and longest length, from 1 on, at which some window's sum is on this side of
    /// `sum`. Lengths between the two need not qualify.
    std::optional<LengthRange> lengths_with_sum(Side side, std::int64_t sum) const {
        return detail::ask_pair<LengthRange>(jumbled_curve_lengths_with_sum, get(),
                                             static_cast<std::uint32_t>(side), sum);
    }

    /// `lengths_with_sum` for the mean, which is compared exactly with numerator / denominator.
    std::optional<LengthRange> lengths_with_mean(Side side, std::int64_t numerator,
                                                 std::uint64_t denominator) const {
        return detail::ask_pair<LengthRange>(jumbled_curve_lengths_with_mean, get(),
                                             static_cast<std::uint32_t>(side), numerator,
                                             denominator);
    }

    /// Where windows with the least and the greatest sum of this length start. Needs witnesses.
    std::optional<Witnesses> witnesses(std::uint64_t length) const {
        return detail::ask_pair<Witnesses>(jumbled_curve_witnesses, get(), length);
    }

    /// `witnesses` for each length, or nothing if the curve does not know one of them.
    std::optional<WitnessTable> witnesses_many(Span<std::uint64_t> lengths) const {
        const std::size_t count = lengths.size();
        WitnessTable table{std::vector<std::uint64_t>(count), std::vector<std::uint64_t>(count)};
        if (!detail::check(jumbled_curve_witnesses_many(get(), lengths.data(), count,
                                                        table.least_starts.data(),
                                                        table.greatest_starts.data())))
            return std::nullopt;
        return table;
    }

    /// Up to `count` windows of this length that start in [first, end): the most extreme, then the
    /// most extreme that overlaps none taken so far, and so on. Of windows that tie, the earliest
    /// is taken. The list is empty if there is no such window. Needs witnesses.
    std::vector<TopWindow> top_windows(Extreme extreme, std::uint64_t length, std::size_t count,
                                       std::uint64_t first = 0,
                                       std::uint64_t end = UINT64_MAX) const {
        // The room grows with what is found, so that a count of SIZE_MAX can ask for all.
        for (std::size_t room = (std::min)(count, std::size_t{1} << 16);;
             room = room < count / 16 ? room * 16 : count) {
            auto windows = detail::ask_list<TopWindow>(room, jumbled_curve_top_windows, get(),
                                                       static_cast<std::uint32_t>(extreme), length,
                                                       first, end);
            if (windows.size() < room || room == count) return windows;
        }
    }

    /// One side of the curve, as the fewest points whose straight joins give its sum at every
    /// length. With chosen lengths, the points are at the known lengths from 1 on.
    std::vector<Breakpoint> breakpoints(Extreme extreme) const {
        const auto side = static_cast<std::uint32_t>(extreme);
        std::size_t count = 0;
        detail::check(jumbled_curve_breakpoints(get(), side, nullptr, nullptr, 0, &count));
        return detail::ask_list<Breakpoint>(count, jumbled_curve_breakpoints, get(), side);
    }

    /// The next range of starts, at or after `from`, whose windows of this length have a sum from
    /// `least` to `greatest`. Needs witnesses.
    std::optional<StartRange> next_matches(std::uint64_t length, std::int64_t least,
                                           std::int64_t greatest, std::uint64_t from) const {
        return detail::SumSearch{length, {least, greatest}}.next(get(), from);
    }

    /// The start of every window of this length with a sum from `least` to `greatest`. Needs
    /// witnesses.
    CurveMatchRange<std::uint64_t> matches(std::uint64_t length, std::int64_t least,
                                           std::int64_t greatest) const & {
        return {get(), {length, {least, greatest}}};
    }
    CurveMatchRange<std::uint64_t> matches(std::uint64_t length, std::int64_t least,
                                           std::int64_t greatest) && {
        return {std::move(handle_), {length, {least, greatest}}};
    }
    /// A const temporary can neither be borrowed nor taken over.
    void matches(std::uint64_t, std::int64_t, std::int64_t) const && = delete;

    /// `matches`, with consecutive starts as one range.
    CurveMatchRange<StartRange> match_ranges(std::uint64_t length, std::int64_t least,
                                             std::int64_t greatest) const & {
        return {get(), {length, {least, greatest}}};
    }
    CurveMatchRange<StartRange> match_ranges(std::uint64_t length, std::int64_t least,
                                             std::int64_t greatest) && {
        return {std::move(handle_), {length, {least, greatest}}};
    }
    void match_ranges(std::uint64_t, std::int64_t, std::int64_t) const && = delete;

    /// The number of bytes that `serialize` gives.
    std::uint64_t serialized_size() const noexcept { return jumbled_curve_serialized_size(get()); }

    /// The curve as bytes that every later release reads, on every CPU.
    std::vector<std::uint8_t> serialize() const {
        std::vector<std::uint8_t> bytes(static_cast<std::size_t>(serialized_size()));
        detail::check(jumbled_curve_serialize(get(), bytes.data(), bytes.size()));
        return bytes;
    }

    /// Reads a curve from exactly these bytes, which are always validated.
    static Curve deserialize(Span<std::uint8_t> bytes) {
        return deserialize(bytes.data(), bytes.size());
    }
    static Curve deserialize(const void *bytes, std::size_t size) {
        return Curve(detail::make<jumbled_curve>(jumbled_curve_deserialize,
                                                 static_cast<const std::uint8_t *>(bytes), size));
    }

    /// Writes the curve to a file, atomically and durably.
    void save(const std::filesystem::path &path) const {
        detail::check(jumbled_curve_save(get(), detail::c_path(path).c_str()));
    }

    /// `deserialize` for a file.
    static Curve load(const std::filesystem::path &path) {
        return Curve(detail::make<jumbled_curve>(jumbled_curve_load, detail::c_path(path).c_str()));
    }

  private:
    detail::Owner<jumbled_curve> handle_;
};

/// Collects the input and the settings for an index or a curve. It belongs to one thread at a time.
/// It holds one kind of input until it is cleared: symbols, values or events.
///
/// Calls can be chained. One that throws leaves the builder as it was.
class Builder {
  public:
    /// The empty string and the default settings.
    Builder() : handle_(jumbled_builder_new()) {
        if (!handle_) throw Error(JUMBLED_ERROR_MEMORY, "out of memory for a builder");
    }
    /// Takes over a handle from the C interface.
    explicit Builder(jumbled_builder *handle) noexcept : handle_(handle) {}
    /// The handle, for the C interface. This object still owns it.
    jumbled_builder *get() noexcept { return handle_.get(); }
    const jumbled_builder *get() const noexcept { return handle_.get(); }
    /// Gives up the handle, which the caller must free.
    [[nodiscard]] jumbled_builder *release() noexcept { return handle_.release(); }

    /// The message of the last call of the library on this builder that failed, on whichever
    /// thread, or "" if none has.
    std::string last_error() const {
        std::string message(jumbled_builder_last_error(get(), nullptr, 0), '\0');
        jumbled_builder_last_error(get(), message.data(), message.size() + 1);
        return message;
    }

    /// Drops the input and keeps the settings.
    Builder &clear() { return call(jumbled_builder_clear); }

    /// Appends `count` packed bits, from bit `first` on, the least significant of a byte first.
    Builder &append_bits(Span<std::uint8_t> bits, std::uint64_t first, std::uint64_t count) {
        const std::uint64_t held = std::uint64_t{8} * bits.size();
        if (first > held || count > held - first)
            throw Error(JUMBLED_ERROR_ARGUMENT,
                        std::to_string(count) + " bits from bit " + std::to_string(first) +
                            " do not lie within the " + std::to_string(held) + " given");
        return call(jumbled_builder_append_bits, bits.data(), first, count);
    }

    /// Appends one symbol for each item.
    Builder &append_bits(const std::vector<bool> &bits) {
        std::vector<std::uint8_t> packed(bits.size() / 8 + 1);
        for (std::size_t at = 0; at < bits.size(); ++at)
            packed[at / 8] |= static_cast<std::uint8_t>(bits[at] << at % 8);
        return append_bits(packed, 0, bits.size());
    }

    /// Appends one symbol for each byte: a 1 unless the byte is 0.
    Builder &append_bytes(Span<std::uint8_t> values) {
        return call(jumbled_builder_append_bytes, values.data(), values.size());
    }

    /// Appends text through the alphabet, which by default reads "0" and "1" and skips white space.
    Builder &append_text(std::string_view text) {
        return call(jumbled_builder_append_text, text.data(), text.size());
    }

    /// Appends `length` copies of `bit`.
    Builder &append_run(std::uint8_t bit, std::uint64_t length) {
        return call(jumbled_builder_append_run, bit, length);
    }

    /// Appends alternating runs, the first of `first_bit`. Empty ones are allowed.
    Builder &append_runs(std::uint8_t first_bit, Span<std::uint64_t> lengths) {
        return call(jumbled_builder_append_runs, first_bit, lengths.data(), lengths.size());
    }

    /// Appends `length` symbols, which are 1 inside the intervals [starts[i], ends[i]). Those count
    /// from the first new symbol, come in any order, and may overlap.
    Builder &append_intervals(Span<std::uint64_t> starts, Span<std::uint64_t> ends,
                              std::uint64_t length) {
        detail::check_sizes("`starts` and `ends`", starts.size(), ends.size());
        return call(jumbled_builder_append_intervals, starts.data(), ends.data(), starts.size(),
                    length);
    }

    /// Appends `length` symbols, which are 1 at the positions. Those count from the first new
    /// symbol, come in any order, and may repeat.
    Builder &append_positions(Span<std::uint64_t> positions, std::uint64_t length) {
        return call(jumbled_builder_append_positions, positions.data(), positions.size(), length);
    }

    /// Appends `length` positions that no window of a curve may touch. Length 0 takes no position,
    /// but no window spans it.
    Builder &append_gap(std::uint64_t length) { return call(jumbled_builder_append_gap, length); }

    /// Appends one position for each value, which may be negative or `missing`.
    Builder &append_values(Span<std::int64_t> values) {
        return call(jumbled_builder_append_values, values.data(), values.size());
    }

    /// Appends values[i] at each of lengths[i] positions in a row. `missing` is a gap.
    Builder &append_value_runs(Span<std::int64_t> values, Span<std::uint64_t> lengths) {
        detail::check_sizes("`values` and `lengths`", values.size(), lengths.size());
        return call(jumbled_builder_append_value_runs, values.data(), lengths.data(),
                    values.size());
    }

    /// Appends each value times `scale`, rounded to the nearest integer, and a half to the even
    /// one. NaN is a gap.
    Builder &append_doubles(Span<double> values, double scale) {
        return call(jumbled_builder_append_doubles, values.data(), values.size(), scale);
    }

    /// Appends `length` positions, which are 0 but for the amounts of the events. Positions count
    /// from the first new one, come in any order, and add up where they repeat.
    Builder &append_events(Span<std::uint64_t> positions, Span<std::uint64_t> amounts,
                           std::uint64_t length) {
        detail::check_sizes("`positions` and `amounts`", positions.size(), amounts.size());
        return call(jumbled_builder_append_events, positions.data(), amounts.data(),
                    positions.size(), length);
    }

    /// `append_events` with an amount of 1 each.
    Builder &append_events(Span<std::uint64_t> positions, std::uint64_t length) {
        return call(jumbled_builder_append_events, positions.data(), nullptr, positions.size(),
                    length);
    }

    /// Sets the bytes that later texts read as a gap of one position. Null or "" means none.
    Builder &set_gap_bytes(const char *gaps) { return call(jumbled_builder_set_gap_bytes, gaps); }

    /// Sets which bytes of later texts are 0s, which are 1s and which are skipped. A null `zeros`
    /// means all other bytes, and a null `skip` the ASCII white space not otherwise named.
    Builder &set_alphabet(const char *zeros, const char *ones, const char *skip = nullptr) {
        return call(jumbled_builder_set_alphabet, zeros, ones, skip);
    }

    /// The default is Algorithm::Auto.
    Builder &set_algorithm(Algorithm algorithm) {
        return call(jumbled_builder_set_algorithm, static_cast<std::uint32_t>(algorithm));
    }

    /// Sets whether an index or curve can say where a window is. The default is false.
    Builder &set_witnesses(bool keep) { return call(jumbled_builder_set_witnesses, keep); }

    /// Sets the most threads that a build uses. The default is 1, and 0 is one for every core.
    Builder &set_threads(std::uint32_t threads) {
        return call(jumbled_builder_set_threads, threads);
    }

    /// Sets the most bytes for input, workspace and result. The default, 0, is the least of the
    /// physical memory and the limits of a container.
    Builder &set_memory_limit(std::uint64_t bytes) {
        return call(jumbled_builder_set_memory_limit, bytes);
    }

    /// Makes a curve leave out longer windows. The default, 0, is no limit. An index ignores it.
    Builder &set_longest_window(std::uint64_t length) {
        return call(jumbled_builder_set_longest_window, length);
    }

    /// Makes a curve know only these lengths, and 0. The default, no lengths, is every length. An
    /// index ignores it.
    Builder &set_lengths(Span<std::uint64_t> lengths) {
        return call(jumbled_builder_set_lengths, lengths.data(), lengths.size());
    }

    /// Builds the index of the string so far. The builder stays usable.
    [[nodiscard]] Index build() const {
        return Index(detail::make<jumbled_index>(jumbled_builder_build, get()));
    }

    /// `build`, calling `progress(double fraction)` on this thread: with 0 first, then about every
    /// 50 ms and more often at the start, and with 1 last. It must not use the builder.
    ///
    /// An exception from it cancels the build and is thrown again here. It may also return a bool,
    /// where false cancels with JUMBLED_ERROR_CANCELLED. A callback set through `get()` is removed.
    template <class Progress> [[nodiscard]] Index build(Progress &&progress) {
        jumbled_index *index = nullptr;
        call_watched(progress, jumbled_builder_build, &index);
        return Index(index);
    }

    /// Builds the curve of the input so far, of any kind. The builder stays usable.
    [[nodiscard]] Curve build_curve() const {
        return Curve(detail::make<jumbled_curve>(jumbled_builder_build_curve, get()));
    }

    /// `build_curve`, with a callback as for `build`.
    template <class Progress> [[nodiscard]] Curve build_curve(Progress &&progress) {
        jumbled_curve *curve = nullptr;
        call_watched(progress, jumbled_builder_build_curve, &curve);
        return Curve(curve);
    }

    /// Takes the extremes of the input so far, and forgets all of it but its two ends. Appends go
    /// on where they left off. From then on `build_curve` gives a summary, and `build` throws.
    Builder &fold() { return call(jumbled_builder_fold); }

    /// `fold`, with a callback as for `build`.
    template <class Progress> Builder &fold(Progress &&progress) {
        return call_watched(progress, jumbled_builder_fold);
    }

    /// Has the effect of appending the summary's whole series, and folding. Windows may span the
    /// joint, unless a gap of length 0 stands there.
    Builder &append_summary(const Curve &summary) {
        return call(jumbled_builder_append_summary, summary.get());
    }

    /// `append_summary`, with a callback as for `build`.
    template <class Progress> Builder &append_summary(const Curve &summary, Progress &&progress) {
        return call_watched(progress, jumbled_builder_append_summary, summary.get());
    }

  private:
    template <class Progress, class Function, class... Arguments>
    Builder &call_watched(Progress &progress, Function function, Arguments... arguments) {
        detail::Watch<Progress> watch{progress, nullptr};
        call(jumbled_builder_set_progress, &detail::Watch<Progress>::report, &watch);
        const jumbled_status status = function(get(), arguments...);
        call(jumbled_builder_set_progress, nullptr, nullptr);
        if (watch.thrown) std::rethrow_exception(watch.thrown);
        detail::check(status);
        return *this;
    }

    template <class Function, class... Arguments>
    Builder &call(Function function, Arguments... arguments) {
        detail::check(function(get(), arguments...));
        return *this;
    }

    detail::Owner<jumbled_builder> handle_;
};

} // namespace jumbled

#endif // JUMBLED_HPP
