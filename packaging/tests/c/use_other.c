/* Linked beside consumer.c, so that one program uses both jumbled and other.rs. */

#include <stdbool.h>
#include <stdlib.h>

bool other_catches_a_panic(void);

__attribute__((constructor)) static void use_other(void) {
    if (!other_catches_a_panic()) abort();
}
