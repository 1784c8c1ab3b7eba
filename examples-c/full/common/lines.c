#include "lines.h"

#include <errno.h>
#include <inttypes.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NO_END_BLOCK = 3, NO_GZIP = 127 }; /* how the children exit */
enum { BGZF_HEADER = 18, BGZF_END_BLOCK = 28 };

static int next_byte(lines *in) {
    return in->head_used < 2 ? in->head[in->head_used++] : getc_unlocked(in->file);
}

static void read_head(lines *in) {
    for (int i = 0; i < 2; i++) in->head[i] = getc(in->file);
    in->head_used = 0;
}

static bool head_is(const lines *in, int first, int second) {
    return in->head[0] == first && in->head[1] == second;
}

/* Passes on `count` bytes, or as many as are left, and leaves them in `block`. */
static size_t pass_on(lines *in, unsigned char *block, size_t count) {
    size_t size = 0;
    while (in->head_used < 2) block[size++] = (unsigned char)next_byte(in);
    size += fread(block + size, 1, count - size, in->file);
    if (fwrite(block, 1, size, stdout) != size) _exit(1);
    return size;
}

/* The size of the BGZF block that has this header, or 0 for any other gzip member. */
static size_t bgzf_size(const unsigned char *header) {
    bool is_bgzf = header[3] & 4 && memcmp(header + 12, "BC\2", 4) == 0;
    return is_bgzf ? 1u + header[16] + 256u * header[17] : 0;
}

/* Each block of BGZF is a whole archive to gzip, so only the empty last one shows that none is
 * lost. */
static void feed(lines *in) {
    unsigned char block[1 << 16];
    size_t last = 0;
    while (pass_on(in, block, BGZF_HEADER) == BGZF_HEADER &&
           (last = bgzf_size(block)) > BGZF_HEADER)
        pass_on(in, block, last - BGZF_HEADER);
    while (pass_on(in, block, sizeof block) > 0) continue;
    if (ferror(in->file) || fflush(stdout) != 0) _exit(1);
    _exit(last > BGZF_END_BLOCK ? NO_END_BLOCK : 0);
}

static void unpack(lines *in) {
    if (dup2(fileno(in->file), STDIN_FILENO) >= 0) execlp("gzip", "gzip", "-dc", (char *)NULL);
    _exit(NO_GZIP);
}

/* Hands the file to a child process that runs `work`, and reads that child's output instead. */
static pid_t read_through(lines *in, void (*work)(lines *)) {
    int ends[2];
    pid_t child;
    flush_output();
    signal(SIGCHLD, SIG_DFL); /* if it is ignored, the child's exit status is lost */
    if (pipe(ends) != 0 || (child = fork()) < 0) fail("cannot start gzip: %s", strerror(errno));
    if (child == 0) {
        close(ends[0]);
        if (dup2(ends[1], STDOUT_FILENO) < 0) _exit(1);
        work(in);
    }
    close(ends[1]);
    /* Closing the stream itself could move the file offset, which the child shares. */
    close(fileno(in->file));
    fclose(in->file);
    if (!(in->file = fdopen(ends[0], "r"))) fail("out of memory");
    return child;
}

lines lines_open(const char *path) {
    bool piped = strcmp(path, "-") == 0;
    lines in = {.name = piped ? "standard input" : path};
    in.file = piped ? fdopen(STDIN_FILENO, "r") : fopen(path, "r");
    if (!in.file) fail("%s: %s", in.name, strerror(errno));
    read_head(&in);
    if (head_is(&in, 0x1f, 0x8b)) {
        /* A pipe cannot be rewound, so a child gives gzip the head and then the rest. */
        in.feeder = read_through(&in, feed);
        in.gzip = read_through(&in, unpack);
        read_head(&in);
    }
    if (ferror(in.file)) fail("%s: %s", in.name, strerror(errno));
    if (head_is(&in, 0xff, 0xfe)) in.encoding = UTF16_LITTLE;
    if (head_is(&in, 0xfe, 0xff)) in.encoding = UTF16_BIG;
    return in;
}

static int exit_status(pid_t child) {
    int status;
    return waitpid(child, &status, 0) == child && WIFEXITED(status) ? WEXITSTATUS(status) : -1;
}

/* Reads what is left of an archive, and fails unless gzip found all of it sound. */
static void finish_archive(lines *in) {
    if (!in->gzip) return;
    while (getc_unlocked(in->file) != EOF) continue;
    int unpacked = exit_status(in->gzip), fed = exit_status(in->feeder);
    in->gzip = 0;
    if (unpacked == NO_GZIP) fail("%s: the file is gzipped, and gzip cannot be run", in->name);
    if (unpacked == 0 && fed == NO_END_BLOCK)
        fail("%s: the BGZF archive is truncated: it lacks its end block (%" PRIu64
             " lines were read)",
             in->name, in->number);
    if (unpacked != 0 || fed != 0)
        fail("%s: the gzip archive is truncated or damaged (%" PRIu64 " lines were read)", in->name,
             in->number);
}

void lines_fail(lines *in, uint64_t line, const char *format, ...) {
    char cause[512];
    va_list values;
    va_start(values, format);
    vsnprintf(cause, sizeof cause, format, values);
    va_end(values);
    finish_archive(in); /* damage shows first as nonsense, but is the better explanation */
    make_printable(cause);
    fail("%s, line %" PRIu64 ": %s", in->name, line, cause);
}

/* The next byte or UTF-16 code unit, or EOF. */
static long next_unit(lines *in) {
    long first = next_byte(in);
    if (in->encoding == BYTES || first == EOF) return first;
    long second = next_byte(in);
    if (second == EOF) lines_fail(in, in->number + 1, "the file ends inside a UTF-16 character");
    return in->encoding == UTF16_BIG ? first << 8 | second : second << 8 | first;
}

static void append_utf16(lines *in, long code) {
    if (code >= 0xd800 && code < 0xe000) {
        long low = next_unit(in);
        if (code >= 0xdc00 || low < 0xdc00 || low >= 0xe000)
            lines_fail(in, in->number + 1, "half of a UTF-16 surrogate pair");
        code = 0x10000 + ((code - 0xd800) << 10) + (low - 0xdc00);
    }
    int more = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    in->text[in->size++] = (char)((0xff80 >> more & 0xff) | code >> 6 * more);
    while (more--) in->text[in->size++] = (char)(0x80 | (code >> 6 * more & 0x3f));
}

/* Fails without a look at the rest of the file, which may never end. */
static void check_long_line(lines *in) {
    in->text[in->size] = '\0';
    if (!in->unlimited || in->text[strspn(in->text, in->unlimited)])
        fail("%s, line %" PRIu64 ": the line is longer than the limit of %d MiB", in->name,
             in->number + 1, LONGEST_LINE >> 20);
}

bool lines_next(lines *in) {
    if (!in->file) return false;
    long unit = next_unit(in);
    if (in->after_cr && unit == '\n') unit = next_unit(in);
    size_t checked = LONGEST_LINE;
    for (in->size = 0;; unit = next_unit(in)) {
        if (in->size + 5 > in->capacity) /* the longest character, and a NUL */
            in->text = reserve(in->text, &in->capacity, in->size + 5, 1);
        if (in->size > checked) {
            check_long_line(in);
            checked *= 2;
        }
        if (unit == EOF || unit == '\n' || unit == '\r') break;
        if (unit == 0)
            lines_fail(in, in->number + 1,
                       "a NUL byte: this is not plain or gzipped text, or is UTF-16 without a "
                       "byte-order mark");
        if (unit < 0x80 || in->encoding == BYTES)
            in->text[in->size++] = (char)unit;
        else
            append_utf16(in, unit);
    }
    in->text[in->size] = '\0';
    in->after_cr = unit == '\r';

    if (unit == EOF) { /* checked before the last line is used, which damage may have cut short */
        if (ferror(in->file)) fail("%s: %s", in->name, strerror(errno));
        finish_archive(in);
        if (in->size == 0) {
            fclose(in->file);
            free(in->text);
            *in = (lines){.name = in->name, .number = in->number};
            return false;
        }
    }
    /* Files that were joined have a byte-order mark on later lines too. */
    if (strncmp(in->text, "\xef\xbb\xbf", 3) == 0)
        memmove(in->text, in->text + 3, (in->size -= 3) + 1);
    in->number++;
    return true;
}
