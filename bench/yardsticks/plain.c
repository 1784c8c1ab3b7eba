/* A file of its own, because rules.mk compiles it for the widest vectors of this CPU. */

#include "plain.h"

struct extremes plain_extremes(const int32_t *sums, size_t count, size_t length) {
    int32_t fewest = INT32_MAX, most = 0;
    for (size_t end = length; end <= count; end++) {
        int32_t ones = sums[end] - sums[end - length];
        fewest = ones < fewest ? ones : fewest;
        most = ones > most ? ones : most;
    }
    return (struct extremes){fewest, most};
}
