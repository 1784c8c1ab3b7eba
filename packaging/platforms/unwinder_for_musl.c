/* Debian's unwinder calls this function of glibc, which musl lacks. Only a panic would unwind, and
 * since this finds nothing, the test would then abort. */

int _dl_find_object(void *address, void *result) {
    (void)address;
    (void)result;
    return -1;
}
