// Prints the start of every window with exactly so many 0s and 1s, in a text of 0s and 1s.
//
//     $ echo 010101110011 | matches 2 3
//
// As with grep, the exit status is 0 if there is one, 1 if there is none, and 2 after an error.

#include <jumbled.hpp>

#include <charconv>
#include <cstdio>
#include <iostream>
#include <string>
#include <unistd.h>

namespace {

std::uint64_t parse_count(std::string_view text) {
    std::uint64_t count = 0;
    auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
    if (error != std::errc() || end != text.data() + text.size())
        throw std::invalid_argument("'" + std::string(text) + "' is not a count");
    return count;
}

jumbled::Index index_of(std::istream &input) {
    jumbled::Builder builder;
    builder.set_witnesses(true).set_threads(0);
    std::string line;
    for (std::uint64_t number = 1; std::getline(input, line); ++number) {
        if (number == 1 && line.rfind("\xEF\xBB\xBF", 0) == 0) line.erase(0, 3); // Byte-order mark.
        try {
            builder.append_text(line);
        } catch (const jumbled::Error &error) {
            throw std::runtime_error("line " + std::to_string(number) + ": " + error.what());
        }
    }
    // Some C++ libraries take a failed read for the end, and only the C stream knows.
    if (input.bad() || std::ferror(stdin)) throw std::runtime_error("cannot read the input");

    const bool on_terminal = isatty(STDERR_FILENO);
    return builder.build([&](double fraction) {
        if (!on_terminal) return;
        std::cerr << "\r\033[K"; // Wipes the line.
        if (fraction < 1) std::cerr << "indexing " << static_cast<int>(100 * fraction) << '%';
    });
}

} // namespace

int main(int argc, char **argv) try {
    if (argc != 3) {
        std::cerr << "usage: matches ZEROS ONES < TEXT\n";
        return 2;
    }
    std::ios::sync_with_stdio(false);
    const std::uint64_t zeros = parse_count(argv[1]), ones = parse_count(argv[2]);
    const jumbled::Index index = index_of(std::cin);

    for (std::uint64_t start : index.matches(zeros, ones)) std::cout << start << '\n';
    if (!std::cout.flush()) throw std::runtime_error("cannot write the output");
    return index.contains(zeros, ones) ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << "matches: " << error.what() << '\n';
    return 2;
}
