/* Inputs from the user's files, which are named as [hard:][KIND:]PATH. */

#ifndef BENCH_FILES_H
#define BENCH_FILES_H

#include "input.h"

enum kind { FASTA, POSITIONS, BED, EVENTS, RUNS, VALUES, AMOUNTS };

struct file {
    enum kind kind;
    bool hard; /* to be held to the targets of the hard families */
    struct input input;
};

/* The prefixes of all kinds, for messages. */
#define KIND_PREFIXES "fasta:, positions:, bed:, events:, runs:, values: or amounts:"

struct file read_file(const char *argument);

/* The manual's real inputs have targets of their own, and are known by how their names start. */
bool is_named(const struct file *file, const char *start);

#endif
