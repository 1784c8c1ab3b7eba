/* Strings from the user's files, which are named as [hard:][KIND:]PATH. */

#ifndef BENCH_FILES_H
#define BENCH_FILES_H

#include "input.h"

enum kind { FASTA, POSITIONS, BED, EVENTS, RUNS };

struct file {
    enum kind kind;
    bool hard;          /* to be held to the targets of the hard families */
    struct input input; /* bits for FASTA and positions, and runs for the others */
};

struct file read_file(const char *argument);

#endif
