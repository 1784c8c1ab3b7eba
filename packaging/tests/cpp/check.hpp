// What the tests of jumbled.hpp share. They need no framework, so that there is none to install.

#pragma once

#include <jumbled.hpp> // First, to show that it stands alone.

#include <cstdio>
#include <cstdlib>

using namespace jumbled;
using std::uint64_t;
using Numbers = std::vector<uint64_t>;

/// The example of Cunha et al.
inline constexpr std::string_view paper = "010101110011";

inline void require(bool holds, const char *what, const char *file, int line) {
    if (holds) return;
    std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
    std::exit(1);
}

template <class Call> bool throws(jumbled_status status, std::string_view words, Call call) {
    try {
        call();
    } catch (const Error &error) {
        if (error.status() == status && std::string_view(error.what()).find(words) != words.npos)
            return true;
        std::fprintf(stderr, "%s: %s\n", status_name(error.status()), error.what());
    }
    return false;
}

#define CHECK(...) require(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __FILE__, __LINE__)

/// The expression throws JUMBLED_ERROR_`kind`, with `words` in the message.
#define CHECK_THROWS(kind, words, ...)                                                             \
    require(throws(JUMBLED_ERROR_##kind, words, [&] { static_cast<void>(__VA_ARGS__); }),          \
            #__VA_ARGS__ " throws " #kind, __FILE__, __LINE__)

inline Index index_of(std::string_view text, Algorithm algorithm = Algorithm::Auto) {
    return Builder().set_algorithm(algorithm).set_witnesses(true).append_text(text).build();
}

void test_index();
void test_curve();
