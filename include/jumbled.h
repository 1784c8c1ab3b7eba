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

#ifndef JUMBLED_H
#define JUMBLED_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* On Windows functions come from jumbled.dll. Define JUMBLED_STATIC to link statically. */
#if defined(_WIN32) && !defined(JUMBLED_STATIC)
#define JUMBLED_API __declspec(dllimport)
#else
#define JUMBLED_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** The version of this header. `jumbled_version` gives the library's. */
#define JUMBLED_VERSION_MAJOR 0
#define JUMBLED_VERSION_MINOR 1
#define JUMBLED_VERSION_PATCH 0

/** The length of the longest string. */
#define JUMBLED_MAX_LENGTH (UINT64_C(1) << 62)

/* ==== Types =================================================================================== */

/**
 * Collects the input and the settings for an index or a curve.
 *
 * Appends of symbols may be mixed, and may cut the string anywhere. Each append can fail with
 * JUMBLED_ERROR_LIMIT or JUMBLED_ERROR_MEMORY. The builder holds at most about a bit a symbol,
 * 8 bytes a value, 16 for an event or a run of symbols of any length, and 24 for a run of values.
 */
typedef struct jumbled_builder jumbled_builder;

/**
 * Hears how far a build is, as a fraction that never falls. Returns 0 to go on, and anything else
 * to cancel. It must return: no longjmp, no exception. It must not change or free the builder,
 * and during a fold or the append of a summary it must not use the builder at all.
 */
typedef int32_t (*jumbled_progress_fn)(double fraction, void *user_data);

/**
 * The fewest and most 1s at every window length of a string.
 *
 * A dense index takes 2.25 bits a symbol, and finds the extremes for a length in O(1) time. A
 * sparse one takes 16 bytes for each corner of its two staircases, commonly 4 corners a run, and
 * O(log corners) time. Both give the same answers.
 */
typedef struct jumbled_index jumbled_index;

/**
 * The least and greatest sum at every window length of a series.
 *
 * A series has an integer or a gap at each position. A stretch is what lies between gaps. Only
 * windows inside a stretch count, but positions count the gaps too. Unlike the counts of an index,
 * the sums between the least and the greatest need not occur.
 */
typedef struct jumbled_curve jumbled_curve;

/* ==== Version and errors ====================================================================== */

/** What a call came to. Negative is an error, which `jumbled_last_error` explains. */
typedef int32_t jumbled_status;

/** Success. */
#define JUMBLED_OK 0

/** A good question with no such window. */
#define JUMBLED_NOT_FOUND 1

/** NULL, an unknown constant, a short buffer, or settings or kinds of input that conflict. */
#define JUMBLED_ERROR_ARGUMENT (-1)

/** A byte outside the alphabet, a reversed interval, a place out of range, or an infinite value. */
#define JUMBLED_ERROR_INPUT (-2)

/** The length would pass JUMBLED_MAX_LENGTH, or the sums of a curve would. */
#define JUMBLED_ERROR_LIMIT (-3)

/** An allocation failed, or the memory limit would be passed. */
#define JUMBLED_ERROR_MEMORY (-4)

/** The progress callback stopped the build or the fold. */
#define JUMBLED_ERROR_CANCELLED (-5)

/**
 * The query needs witnesses, which the index or curve lacks, or the input, which a summary lacks.
 */
#define JUMBLED_ERROR_NO_WITNESSES (-6)

/** Not the index or curve that was asked for, damaged, or from a newer version. */
#define JUMBLED_ERROR_FORMAT (-7)

/** A file could not be read or written. */
#define JUMBLED_ERROR_IO (-8)

/** A bug in the library, caught. */
#define JUMBLED_ERROR_INTERNAL (-9)

/** The version of the library in use, as "MAJOR.MINOR.PATCH". The string is static. */
JUMBLED_API
const char *jumbled_version(void);

/**
 * The name of a status, such as "JUMBLED_ERROR_INPUT", or "unknown status". The string is static.
 */
JUMBLED_API
const char *jumbled_status_name(jumbled_status status);

/**
 * This thread's last failure: the cause, with value and place. Empty if there was none.
 *
 * The library owns the string. It lasts until this thread's next failure, or its end. Where a task
 * may change threads between two calls, as in Go, use `jumbled_builder_last_error`.
 */
JUMBLED_API
const char *jumbled_last_error(void);

/* ==== Input of symbols, for an index or a curve =============================================== */

/**
 * A builder with the empty string and the default settings, or NULL if memory ran out.
 *
 * The caller owns it, and frees it with `jumbled_builder_free`.
 */
JUMBLED_API
jumbled_builder *jumbled_builder_new(void);

/** Frees a builder. Indexes and curves built from it stay valid. */
JUMBLED_API
void jumbled_builder_free(jumbled_builder *builder);

/**
 * Copies the message of the last call on this builder that failed, on whichever thread, as
 * snprintf would: cut to fit, with a NUL. Returns its whole length, or 0 if no call has failed. A
 * NULL buffer with capacity 0 only asks for the length.
 */
JUMBLED_API
size_t jumbled_builder_last_error(const jumbled_builder *builder,
                                  char *buffer,
                                  size_t capacity);

/** Drops the input and keeps the settings. */
JUMBLED_API
jumbled_status jumbled_builder_clear(jumbled_builder *builder);

/**
 * Appends `count` packed bits, from bit `first` on. The least significant bit of a byte comes
 * first, as in Arrow. Only the bytes that hold them are read, and other bits are ignored.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_bits(jumbled_builder *builder,
                                           const uint8_t *bits,
                                           uint64_t first,
                                           uint64_t count);

/** Appends one symbol for each of `count` bytes: a 1 unless the byte is 0. */
JUMBLED_API
jumbled_status jumbled_builder_append_bytes(jumbled_builder *builder,
                                            const uint8_t *values,
                                            size_t count);

/**
 * Appends `size` bytes of text through the alphabet, which by default reads "0" and "1" and skips
 * ASCII white space. Any other byte gives JUMBLED_ERROR_INPUT, and the message has its offset.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_text(jumbled_builder *builder,
                                           const char *text,
                                           size_t size);

/**
 * Sets which bytes of later texts are 0s, which are 1s and which are skipped.
 *
 * NULL `zeros` means every byte not in `ones` or `skip`. NULL `skip` means ASCII white space not
 * named in `zeros` or `ones`. A byte in two of the strings gives JUMBLED_ERROR_ARGUMENT.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_alphabet(jumbled_builder *builder,
                                            const char *zeros,
                                            const char *ones,
                                            const char *skip);

/** Appends `length` copies of `bit`. */
JUMBLED_API
jumbled_status jumbled_builder_append_run(jumbled_builder *builder,
                                          uint8_t bit,
                                          uint64_t length);

/** Appends `count` alternating runs, the first of `first_bit`. Empty ones are allowed. */
JUMBLED_API
jumbled_status jumbled_builder_append_runs(jumbled_builder *builder,
                                           uint8_t first_bit,
                                           const uint64_t *lengths,
                                           size_t count);

/**
 * Appends `length` symbols, which are 1 inside the `count` intervals [starts[i], ends[i]).
 *
 * Intervals count from the first new symbol, come in any order, and may overlap, touch or be
 * empty. One that is reversed or ends past `length` gives JUMBLED_ERROR_INPUT. The call borrows
 * 16 bytes for each, to sort them.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_intervals(jumbled_builder *builder,
                                                const uint64_t *starts,
                                                const uint64_t *ends,
                                                size_t count,
                                                uint64_t length);

/**
 * Appends `length` symbols, which are 1 at the `count` positions.
 *
 * Positions count from the first new symbol, come in any order, and may repeat. One that is not
 * below `length` gives JUMBLED_ERROR_INPUT. The call borrows 16 bytes for each, to sort them.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_positions(jumbled_builder *builder,
                                                const uint64_t *positions,
                                                size_t count,
                                                uint64_t length);

/* ==== Input of gaps, values and events, for a curve =========================================== */

/** A value that is a gap of one position. */
#define JUMBLED_MISSING INT64_MIN

/**
 * Appends `length` positions that no window may touch. Length 0 takes no position, but no window
 * spans it.
 *
 * A builder holds one kind of input until it is cleared: symbols, values or events. An append of
 * another kind gives JUMBLED_ERROR_ARGUMENT. Gaps go with any kind, and an append of no positions
 * sets none.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_gap(jumbled_builder *builder, uint64_t length);

/**
 * Sets the bytes that later texts read as a gap of one position, whatever the alphabet says. NULL
 * or "" means none, the default.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_gap_bytes(jumbled_builder *builder, const char *gaps);

/**
 * Appends one position for each of `count` values, which may be negative or JUMBLED_MISSING.
 *
 * The length plus the sum of the absolute values must stay less than JUMBLED_MAX_LENGTH, or the
 * append gives JUMBLED_ERROR_LIMIT.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_values(jumbled_builder *builder,
                                             const int64_t *values,
                                             size_t count);

/**
 * Appends `values[i]` at each of `lengths[i]` positions in a row, where JUMBLED_MISSING is a gap.
 * A length of 0 adds nothing. The kind is that of `jumbled_builder_append_values`, and the two may
 * be mixed.
 *
 * With chosen lengths, time and memory follow `count`, so the axis may count nanoseconds. A curve
 * of every length needs a sum for each position. Where that cannot fit, the build gives
 * JUMBLED_ERROR_MEMORY at once, and its message names `jumbled_builder_set_lengths`.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_value_runs(jumbled_builder *builder,
                                                 const int64_t *values,
                                                 const uint64_t *lengths,
                                                 size_t count);

/**
 * Appends each value times `scale` as a value, rounded to the nearest integer, and a half to the
 * even one. So with a scale of 1000, sums are in thousandths. NaN is a gap.
 *
 * An infinite value gives JUMBLED_ERROR_INPUT, and one too large gives JUMBLED_ERROR_LIMIT. A
 * scale that is not finite and positive gives JUMBLED_ERROR_ARGUMENT.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_doubles(jumbled_builder *builder,
                                              const double *values,
                                              size_t count,
                                              double scale);

/**
 * Appends `length` positions, which are 0 but for the amounts of `count` events. NULL `amounts`
 * means 1 each. The cost follows `count`, whatever `length` is.
 *
 * Positions count from the first new one, come in any order, and add up where they repeat. One
 * that is not below `length` gives JUMBLED_ERROR_INPUT. The length plus the sum of the amounts
 * must stay less than JUMBLED_MAX_LENGTH, or the append gives JUMBLED_ERROR_LIMIT.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_events(jumbled_builder *builder,
                                             const uint64_t *positions,
                                             const uint64_t *amounts,
                                             size_t count,
                                             uint64_t length);

/* ==== Settings and building =================================================================== */

/**
 * The default: the fastest for this input, judged from its length and from the number and lengths
 * of its runs. If one search prunes too little, it falls back on another.
 */
#define JUMBLED_ALGORITHM_AUTO 0

/** The paper's Algorithm 1, or 2 with witnesses: O(n + r^2) time and O(n) words. */
#define JUMBLED_ALGORITHM_RUN_PAIRS 1

/** The paper's Section 5: O(n + r^2) time and O(n) bits of workspace. It keeps no witnesses. */
#define JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT 2

/** The band search on bit vectors: near-linear in n on irregular input, quadratic at worst. */
#define JUMBLED_ALGORITHM_DENSE 3

/**
 * The band search on corners: near-linear in r on irregular input, quadratic at worst, for any n.
 */
#define JUMBLED_ALGORITHM_SPARSE 4

/** Chooses a JUMBLED_ALGORITHM_ constant. Every algorithm gives the same answers. */
JUMBLED_API
jumbled_status jumbled_builder_set_algorithm(jumbled_builder *builder, uint32_t algorithm);

/**
 * Sets whether an index or curve can say where a window is. The default is false.
 *
 * A witness is the start of a window. If several windows tie, it may be any of them; only with
 * chosen lengths is it always the earliest. With witnesses, an index or curve keeps a copy of its
 * input, and so does its file. The copy is about as large as the input in the builder, which is 8
 * bytes for each value. A summary keeps no such copy.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_witnesses(jumbled_builder *builder, bool keep);

/**
 * Sets the most threads that a band search uses, the caller's among them. The default is 1, and 0
 * is one for every core.
 *
 * They live only inside the build. If one cannot be started, the build goes on with fewer. The
 * result is the same for every number. No build uses more than 64.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_threads(jumbled_builder *builder, uint32_t threads);

/**
 * Sets the most bytes that the input, a build's workspace and its result may take together. The
 * default, 0, is the least of the physical memory and the limits of a container (Linux cgroups).
 *
 * An append or a build that would pass it gives JUMBLED_ERROR_MEMORY, before any work where the
 * need is known.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_memory_limit(jumbled_builder *builder, uint64_t bytes);

/**
 * Makes a curve leave out the windows longer than `length`, which saves their time and memory. The
 * default, 0, is no limit. An index ignores it.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_longest_window(jumbled_builder *builder, uint64_t length);

/**
 * Makes a curve know only these `count` lengths, and 0. They may come in any order and repeat, and
 * a longest window still applies. Count 0 means every length, the default. An index ignores this
 * setting, and `jumbled_builder_clear` keeps it like any other.
 *
 * Queries at a length that a curve does not know give JUMBLED_NOT_FOUND, the `lengths_with`
 * queries look only at the known ones, and the curve's longest window is the greatest of them, or
 * 0. Witnesses are the earliest among windows that tie. On any input, the build takes time linear
 * in the input as stored for each length, at worst.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_lengths(jumbled_builder *builder,
                                           const uint64_t *lengths,
                                           size_t count);

/**
 * Sets a callback for builds and folds, or removes it if `progress` is NULL.
 *
 * It runs on the thread of the call: with 0 first, then about every 50 ms and more often at
 * the start, and with 1 last. `user_data`, which may be NULL, is only handed to it.
 */
JUMBLED_API
jumbled_status jumbled_builder_set_progress(jumbled_builder *builder,
                                            jumbled_progress_fn progress,
                                            void *user_data);

/**
 * Builds the index of the string so far. The builder stays usable: append more and build again.
 *
 * The caller owns `*index`, and frees it with `jumbled_index_free`. Fails with
 * JUMBLED_ERROR_MEMORY, JUMBLED_ERROR_CANCELLED, or JUMBLED_ERROR_ARGUMENT for witnesses with
 * JUMBLED_ALGORITHM_RUN_PAIRS_COMPACT. Gaps (of length 0 too), values, events and folded input
 * also give JUMBLED_ERROR_ARGUMENT: they need `jumbled_builder_build_curve`.
 */
JUMBLED_API
jumbled_status jumbled_builder_build(const jumbled_builder *builder,
                                     jumbled_index **index);

/**
 * Builds the curve of the input so far, of any kind. The builder stays usable. After a fold the
 * curve is a summary, which also covers what was appended since.
 *
 * The caller owns `*curve`, and frees it with `jumbled_curve_free`. The settings apply, and the
 * build fails, as for an index. Symbols take every algorithm. Values and events take only
 * JUMBLED_ALGORITHM_AUTO, and others give JUMBLED_ERROR_ARGUMENT.
 */
JUMBLED_API
jumbled_status jumbled_builder_build_curve(const jumbled_builder *builder,
                                           jumbled_curve **curve);

/* ==== Queries of an index ===================================================================== */

/** Frees an index. No other thread may be using it. */
JUMBLED_API
void jumbled_index_free(jumbled_index *index);

/** The length of the string. */
JUMBLED_API
uint64_t jumbled_index_length(const jumbled_index *index);

/** The number of 1s in the string. */
JUMBLED_API
uint64_t jumbled_index_ones(const jumbled_index *index);

/** The bytes that the index holds. */
JUMBLED_API
uint64_t jumbled_index_memory(const jumbled_index *index);

/** Whether the index can say where a window is. If so it keeps its string, and so does its file. */
JUMBLED_API
bool jumbled_index_has_witnesses(const jumbled_index *index);

/** Whether some window has exactly these counts. */
JUMBLED_API
bool jumbled_index_contains(const jumbled_index *index, uint64_t zeros, uint64_t ones);

/**
 * `jumbled_index_contains` for `count` pairs, faster than one by one. All three arrays have
 * `count` items.
 */
JUMBLED_API
jumbled_status jumbled_index_contains_many(const jumbled_index *index,
                                           const uint64_t *zeros,
                                           const uint64_t *ones,
                                           size_t count,
                                           bool *found);

/**
 * The fewest and most 1s in a window of this length. Every count between them occurs too.
 * JUMBLED_NOT_FOUND past the string's length.
 */
JUMBLED_API
jumbled_status jumbled_index_ones_range(const jumbled_index *index,
                                        uint64_t length,
                                        uint64_t *fewest,
                                        uint64_t *most);

/**
 * `jumbled_index_ones_range` for `count` lengths from `first_length` on, into two arrays of
 * `count` items. JUMBLED_NOT_FOUND if any is past the string's length.
 */
JUMBLED_API
jumbled_status jumbled_index_ones_table(const jumbled_index *index,
                                        uint64_t first_length,
                                        size_t count,
                                        uint64_t *fewest,
                                        uint64_t *most);

/**
 * The shortest and longest window with exactly `count` copies of `bit`, in logarithmic time.
 * JUMBLED_NOT_FOUND if the string has fewer.
 */
JUMBLED_API
jumbled_status jumbled_index_length_range(const jumbled_index *index,
                                          uint8_t bit,
                                          uint64_t count,
                                          uint64_t *shortest,
                                          uint64_t *longest);

/**
 * The start of a window with exactly these counts, or JUMBLED_NOT_FOUND. Needs witnesses.
 *
 * If several windows have these counts, it may be any of them; `jumbled_index_next_matches` finds
 * the earliest. The fewest and the most 1s of a length are looked up. A count between them takes
 * a binary search of O(log n) steps. Every witness is counted before it is given, and a false one
 * from a forged file gives JUMBLED_ERROR_FORMAT.
 */
JUMBLED_API
jumbled_status jumbled_index_witness(const jumbled_index *index,
                                     uint64_t zeros,
                                     uint64_t ones,
                                     uint64_t *start);

/**
 * The next range [*first, *end) of consecutive starts, at or after `from`, whose windows have
 * exactly these counts, or JUMBLED_NOT_FOUND. Call again from `*end` for all. Needs witnesses.
 */
JUMBLED_API
jumbled_status jumbled_index_next_matches(const jumbled_index *index,
                                          uint64_t zeros,
                                          uint64_t ones,
                                          uint64_t from,
                                          uint64_t *first,
                                          uint64_t *end);

/**
 * `jumbled_index_ones_range` for the string closed to a ring, as in a plasmid or a cyclic
 * schedule. A window is at most as long as the ring.
 */
JUMBLED_API
jumbled_status jumbled_index_circular_ones_range(const jumbled_index *index,
                                                 uint64_t length,
                                                 uint64_t *fewest,
                                                 uint64_t *most);

/** `jumbled_index_witness` for the string closed to a ring. The window may wrap past the end. */
JUMBLED_API
jumbled_status jumbled_index_circular_witness(const jumbled_index *index,
                                              uint64_t zeros,
                                              uint64_t ones,
                                              uint64_t *start);

/**
 * The prefix normal form for `bit`: the string whose every prefix has as many copies of `bit` as
 * the best window of that length.
 *
 * It comes as the lengths of alternating runs, the first of `bit`. No run is empty, except the
 * first where a non-empty string lacks `bit`. Sets `*count` to the number of runs, also when that
 * is more than `capacity`, which gives JUMBLED_ERROR_ARGUMENT. NULL `lengths` with capacity 0
 * only asks for the number.
 */
JUMBLED_API
jumbled_status jumbled_index_normal_form(const jumbled_index *index,
                                         uint8_t bit,
                                         uint64_t *lengths,
                                         size_t capacity,
                                         size_t *count);

/**
 * The counts of a longest window that both strings have, up to reordering. Among those it is the
 * one with the fewest 1s. The two indexes may be of different layouts.
 */
JUMBLED_API
jumbled_status jumbled_index_longest_common(const jumbled_index *a,
                                            const jumbled_index *b,
                                            uint64_t *zeros,
                                            uint64_t *ones);

/* ==== Queries of a curve ====================================================================== */

/** Frees a curve. No other thread may be using it. */
JUMBLED_API
void jumbled_curve_free(jumbled_curve *curve);

/** The number of positions, gaps included. */
JUMBLED_API
uint64_t jumbled_curve_length(const jumbled_curve *curve);

/**
 * The greatest length that has an answer: the longest stretch, or the limit if that is less. With
 * chosen lengths, it is the greatest of them that passes neither, or 0.
 *
 * The curve knows every length up to this one, or with chosen lengths only those and 0.
 */
JUMBLED_API
uint64_t jumbled_curve_longest_window(const jumbled_curve *curve);

/** The longest stretch. It is more than the longest window if the settings left lengths out. */
JUMBLED_API
uint64_t jumbled_curve_longest_stretch(const jumbled_curve *curve);

/** The bytes that the curve holds. */
JUMBLED_API
uint64_t jumbled_curve_memory(const jumbled_curve *curve);

/**
 * Whether the curve can say where a window is. If so it keeps its input, and so does its file,
 * unless it is a summary.
 */
JUMBLED_API
bool jumbled_curve_has_witnesses(const jumbled_curve *curve);

/**
 * The least and greatest sum of a window of this length, in at most logarithmic time. The empty
 * window has sum 0. JUMBLED_NOT_FOUND if the curve does not know the length.
 */
JUMBLED_API
jumbled_status jumbled_curve_sum_range(const jumbled_curve *curve,
                                       uint64_t length,
                                       int64_t *least,
                                       int64_t *greatest);

/**
 * `jumbled_curve_sum_range` for `count` lengths in any order. All three arrays have `count` items.
 * JUMBLED_NOT_FOUND if the curve does not know one of them.
 */
JUMBLED_API
jumbled_status jumbled_curve_sum_range_many(const jumbled_curve *curve,
                                            const uint64_t *lengths,
                                            size_t count,
                                            int64_t *least,
                                            int64_t *greatest);

/** The side of a limit on which the limit and all greater numbers lie. */
#define JUMBLED_AT_LEAST 0

/** The side of a limit on which the limit and all lesser numbers lie. */
#define JUMBLED_AT_MOST 1

/**
 * The shortest and the longest length, among the known ones from 1 on, at which some window's sum
 * is at least, or at most, `sum`. JUMBLED_NOT_FOUND if there is none.
 *
 * Lengths between the two need not qualify. The time is at most linear in the curve's memory.
 */
JUMBLED_API
jumbled_status jumbled_curve_lengths_with_sum(const jumbled_curve *curve,
                                              uint32_t side,
                                              int64_t sum,
                                              uint64_t *shortest,
                                              uint64_t *longest);

/**
 * `jumbled_curve_lengths_with_sum` for the mean, sum / length, which is compared exactly with
 * `numerator` / `denominator`. Denominator 0 gives JUMBLED_ERROR_ARGUMENT.
 */
JUMBLED_API
jumbled_status jumbled_curve_lengths_with_mean(const jumbled_curve *curve,
                                               uint32_t side,
                                               int64_t numerator,
                                               uint64_t denominator,
                                               uint64_t *shortest,
                                               uint64_t *longest);

/**
 * The starts of a window of this length with the least sum, and of one with the greatest. The
 * empty window starts at 0. JUMBLED_NOT_FOUND if the curve does not know the length. Needs
 * witnesses.
 *
 * If several windows tie, the start may be that of any of them; with chosen lengths it is the
 * earliest. `jumbled_curve_top_windows` always gives the earliest.
 */
JUMBLED_API
jumbled_status jumbled_curve_witnesses(const jumbled_curve *curve,
                                       uint64_t length,
                                       uint64_t *least_start,
                                       uint64_t *greatest_start);

/**
 * `jumbled_curve_witnesses` for `count` lengths in any order. All three arrays have `count` items.
 * JUMBLED_NOT_FOUND if the curve does not know one of them.
 */
JUMBLED_API
jumbled_status jumbled_curve_witnesses_many(const jumbled_curve *curve,
                                            const uint64_t *lengths,
                                            size_t count,
                                            uint64_t *least_starts,
                                            uint64_t *greatest_starts);

/**
 * The next range [*first, *end) of consecutive starts, at or after `from`, whose windows of this
 * length have a sum from `least` to `greatest`, or JUMBLED_NOT_FOUND. Needs witnesses.
 *
 * The range is as long as it can be, also across a gap of length 0. Call again from `*end` for
 * all, which together take time linear in the input as it is stored. Length 0, or `least` above
 * `greatest`, gives JUMBLED_ERROR_ARGUMENT.
 */
JUMBLED_API
jumbled_status jumbled_curve_next_matches(const jumbled_curve *curve,
                                          uint64_t length,
                                          int64_t least,
                                          int64_t greatest,
                                          uint64_t from,
                                          uint64_t *first,
                                          uint64_t *end);

/**
 * An `extreme`: the least sum. The two differ from JUMBLED_AT_LEAST and JUMBLED_AT_MOST, so that
 * mixing the two pairs up is an error.
 */
#define JUMBLED_LEAST 2

/** An `extreme`: the greatest sum. */
#define JUMBLED_GREATEST 3

/**
 * Among the windows of this length that start at or after `first` and before `end`: the most
 * extreme, then the most extreme that overlaps none taken so far, and so on, up to `capacity` of
 * them. Of windows that tie, the earliest is taken. Sets `*count` to the number taken.
 *
 * `end` may lie past the series. JUMBLED_NOT_FOUND if there is no such window, or the curve does
 * not know the length. Length 0 or capacity 0 gives JUMBLED_ERROR_ARGUMENT. Needs witnesses,
 * because it reads the input. Its time follows the input as stored within that range, not the
 * whole. It borrows memory, and so can give JUMBLED_ERROR_MEMORY.
 */
JUMBLED_API
jumbled_status jumbled_curve_top_windows(const jumbled_curve *curve,
                                         uint32_t extreme,
                                         uint64_t length,
                                         uint64_t first,
                                         uint64_t end,
                                         uint64_t *starts,
                                         int64_t *sums,
                                         size_t capacity,
                                         size_t *count);

/**
 * One side of the curve as the fewest points whose straight joins give its sum at every length.
 * They are length 1, the longest window, and each k between at which sum(k + 1) - sum(k) differs
 * from sum(k) - sum(k - 1). With chosen lengths, they are the known lengths from 1 on.
 *
 * Sets `*count` to the number of points, also when that is more than `capacity`, which gives
 * JUMBLED_ERROR_ARGUMENT. Two NULL arrays with capacity 0 only ask for the number. The time
 * follows the curve's memory, never the length of a sparse axis.
 */
JUMBLED_API
jumbled_status jumbled_curve_breakpoints(const jumbled_curve *curve,
                                         uint32_t extreme,
                                         uint64_t *lengths,
                                         int64_t *sums,
                                         size_t capacity,
                                         size_t *count);

/* ==== Summaries, for input that keeps coming or lies on many machines ========================= */

/**
 * Takes the extremes of the input so far, with their starts if witnesses are on, and forgets all
 * of the input but its two ends. An end reaches to the nearest gap, and is at most one shorter
 * than the longest length that is wanted.
 *
 * Appends go on where they left off, and what was folded is never searched again. Threads, the
 * memory limit and progress apply as to a build. If it fails or is cancelled, the builder keeps
 * what it had. JUMBLED_MAX_LENGTH applies to the whole series, folded parts included.
 *
 * From then on, until the builder is cleared, `jumbled_builder_build_curve` gives a summary, and
 * `jumbled_builder_build` gives JUMBLED_ERROR_ARGUMENT. Three settings decide what a summary
 * holds: the chosen lengths, the longest window, and witnesses. If one changes after a fold, the
 * next fold, append of a summary or build gives JUMBLED_ERROR_ARGUMENT, and names the setting.
 */
JUMBLED_API
jumbled_status jumbled_builder_fold(jumbled_builder *builder);

/**
 * Has the effect of appending the summary's whole series, and folding. Windows may span the joint:
 * put a gap of length 0 there if they must not.
 *
 * A curve that is no summary, or one of another kind of input, gives JUMBLED_ERROR_ARGUMENT. So
 * does one whose chosen lengths, longest window or witnesses differ from the builder's, and the
 * message names the setting. One exception makes loading easy: a builder that holds nothing, and
 * has all three at their defaults, takes the summary's, and then keeps them as its own.
 */
JUMBLED_API
jumbled_status jumbled_builder_append_summary(jumbled_builder *builder,
                                              const jumbled_curve *summary);

/**
 * Whether the curve is a summary: one that was built after a fold or the append of a summary.
 *
 * A summary has the sums, length, longest stretch and longest window of a curve that was built in
 * one go. Its witnesses are positions in the whole series. Of its input it keeps only the two
 * ends, so `jumbled_curve_next_matches` and `jumbled_curve_top_windows` give
 * JUMBLED_ERROR_NO_WITNESSES.
 */
JUMBLED_API
bool jumbled_curve_is_summary(const jumbled_curve *curve);

/* ==== Storage ================================================================================= */

/** The number of bytes that `jumbled_index_serialize` writes. */
JUMBLED_API
uint64_t jumbled_index_serialized_size(const jumbled_index *index);

/**
 * Writes the index to a buffer of `capacity` bytes, or gives JUMBLED_ERROR_ARGUMENT if that is too
 * few. Every later release reads the bytes, on every CPU. The same input and settings give the
 * same bytes.
 */
JUMBLED_API
jumbled_status jumbled_index_serialize(const jumbled_index *index,
                                       uint8_t *buffer,
                                       size_t capacity);

/**
 * Reads an index from exactly `size` bytes, which are always validated. JUMBLED_ERROR_FORMAT if
 * they are truncated, extended, altered, foreign or newer, and the message says which.
 *
 * The caller owns `*index`, and frees it with `jumbled_index_free`.
 */
JUMBLED_API
jumbled_status jumbled_index_deserialize(const uint8_t *buffer,
                                         size_t size,
                                         jumbled_index **index);

/**
 * Writes the index to a file, atomically and durably: whatever happens, the path holds the old
 * file or the new one, whole. JUMBLED_ERROR_IO names the path and the system's reason.
 *
 * A file that is replaced keeps its permissions, and its owner and group where the system allows.
 * A symbolic link keeps pointing where it did.
 */
JUMBLED_API
jumbled_status jumbled_index_save(const jumbled_index *index, const char *path);

/**
 * `jumbled_index_deserialize` for a file, or JUMBLED_ERROR_IO. The call borrows as much memory as
 * the file has bytes.
 *
 * The caller owns `*index`, and frees it with `jumbled_index_free`.
 */
JUMBLED_API
jumbled_status jumbled_index_load(const char *path, jumbled_index **index);

/** The number of bytes that `jumbled_curve_serialize` writes. */
JUMBLED_API
uint64_t jumbled_curve_serialized_size(const jumbled_curve *curve);

/** `jumbled_index_serialize` for a curve, which has a format of its own. */
JUMBLED_API
jumbled_status jumbled_curve_serialize(const jumbled_curve *curve,
                                       uint8_t *buffer,
                                       size_t capacity);

/**
 * `jumbled_index_deserialize` for a curve. The bytes of an index give JUMBLED_ERROR_FORMAT, as do
 * those of a curve read as an index, and the message says which they are.
 *
 * The caller owns `*curve`, and frees it with `jumbled_curve_free`.
 */
JUMBLED_API
jumbled_status jumbled_curve_deserialize(const uint8_t *buffer,
                                         size_t size,
                                         jumbled_curve **curve);

/** `jumbled_index_save` for a curve. */
JUMBLED_API
jumbled_status jumbled_curve_save(const jumbled_curve *curve, const char *path);

/**
 * `jumbled_curve_deserialize` for a file, or JUMBLED_ERROR_IO. The call borrows as much memory as
 * the file has bytes.
 *
 * The caller owns `*curve`, and frees it with `jumbled_curve_free`.
 */
JUMBLED_API
jumbled_status jumbled_curve_load(const char *path, jumbled_curve **curve);

#ifdef __cplusplus
}
#endif

#undef JUMBLED_API

#endif /* JUMBLED_H */
