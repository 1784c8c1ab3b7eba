/* Never frees its indexes, to show that the memory checker sees the library's allocations. */

#include "fixtures.h"

int main(void) {
    /* Several, as a stale copy of a pointer may hide one. */
    for (int i = 0; i < 10; i++) index_of(JUMBLED_ALGORITHM_AUTO, PAPER_EXAMPLE);
    return 0;
}
