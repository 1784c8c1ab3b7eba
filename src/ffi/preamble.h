/*
 * libjumbled: the least and greatest sum of a window, at every length, and where.
 *
 * Append the input to a builder, build an index or a curve, and query that. docs/c.md is a guide.
 *
 * - An index answers for one unbroken binary string: does some window hold exactly so many 0s and
 *   1s? It knows the fewest and most 1s at every window length, after Cunha, Dantas, Gagie,
 *   Wittler, Kowada and Stoye, "Fast and Simple Jumbled Indexing for Binary Run-Length Encoded
 *   Strings", CPM 2017.
 * - A curve knows the least and greatest sum at every window length of symbols, values or events,
 *   which may have gaps. With chosen lengths it knows only those, at one pass for each.
 * - A summary is a curve that also keeps the two ends of its series, so that it can be continued,
 *   or joined with others, without the rest of the input.
 *
 * Rules for every function:
 *
 * - Positions are 0-based and ranges half-open. The empty window occurs in every string, at 0.
 * - A handle comes from this library and has not been freed. An array has as many items as its
 *   count says, and needs no alignment. A string ends with a NUL.
 * - A path is UTF-8 on Windows, and elsewhere the bytes that `open` takes.
 * - The `free` functions accept NULL. Any other NULL gives JUMBLED_ERROR_ARGUMENT, or 0 or false
 *   from a function without a status, except for an array of count 0 and where a comment allows it.
 * - A `bit` is 0 or 1. Any other value, and any unknown constant, gives JUMBLED_ERROR_ARGUMENT.
 * - A `bool` result is exactly 0 or 1, also if it is read as a wider integer. A `bool` argument is
 *   true if its low byte is not 0. In an array, a `bool` is one byte.
 * - A call that fails or finds nothing changes neither its handle nor its outputs, except that an
 *   index or curve output is set to NULL and that a short buffer still reports the size needed.
 * - Input is copied, so the caller may free it after the call.
 * - An index or a curve is immutable, and any number of threads may query it. A builder belongs to
 *   one thread at a time.
 * - In the release build, every call works on a thread with a stack of 64 KiB.
 * - No panic, print or signal handler reaches the host, and no thread outlives its call.
 * - A lack of memory gives JUMBLED_ERROR_MEMORY. The exceptions are a few small allocations by the
 *   run-time libraries, which abort if they fail. docs/guarantees.md lists them.
 *
 * jumbled.cdef has the same declarations for readers without a preprocessor, such as cffi.
 *
 * Below, n is the length of the string and r its number of runs of 1s.
 *
 * SPDX-License-Identifier: MIT OR Apache-2.0
 * Generated from src/ffi by `make header`.
 */
