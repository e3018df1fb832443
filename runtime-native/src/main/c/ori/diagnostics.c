/* ORI_TRACE_RC and ORI_CHECK_LEAKS. */
#include "diagnostics.h"

#ifndef ORI_NO_DIAGNOSTICS
#include "header.h"

#include <execinfo.h>
#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LEAK_EXIT_CODE = 2, MOST_FRAMES = 32 };

bool ori_diagnosing;
static bool tracing, verbose, checking_leaks;

static bool is_set_to(const char *variable, const char *wanted) {
    const char *value = getenv(variable);
    return value != NULL && strcmp(value, wanted) == 0;
}

bool ori_is_switched_on(const char *variable) {
    return is_set_to(variable, "1");
}

static void report_leaks(void) {
    int64_t live = ori_rc_live_count();
    if (live > 0) {
        fprintf(stderr, "ori: leak: %" PRId64 " live object%s at exit\n", live,
                live == 1 ? "" : "s");
        debug_list_live();
        fflush(NULL);
        _Exit(LEAK_EXIT_CODE);
    }
}

/* Runs before the program's constructors, so the check runs after the program's exit handlers. */
__attribute__((constructor(101))) static void read_environment(void) {
    verbose = is_set_to("ORI_TRACE_RC", "verbose");
    tracing = verbose || ori_is_switched_on("ORI_TRACE_RC");
    checking_leaks = ori_is_switched_on("ORI_CHECK_LEAKS");
    ori_diagnosing = tracing || checking_leaks;
    if (checking_leaks) {
        atexit(report_leaks);
    }
}

typedef struct {
    char text[8192];
    size_t length;
} message;

static void append_list(message *entry, const char *format, va_list arguments) {
    size_t room = sizeof entry->text - entry->length;
    size_t wanted = (size_t)vsnprintf(entry->text + entry->length, room, format, arguments);
    entry->length += wanted < room ? wanted : room - 1;
}

__attribute__((format(printf, 2, 3))) static void append(message *entry, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    append_list(entry, format, arguments);
    va_end(arguments);
}

static void append_backtrace(message *entry) {
    void *frames[MOST_FRAMES];
    int depth = backtrace(frames, MOST_FRAMES);
    char **names = backtrace_symbols(frames, depth);
    for (int frame = 0; names != NULL && frame < depth; frame++) {
        append(entry, "\n     at %s", names[frame]);
    }
    free(names);
}

/* One call to the stream keeps a line and its backtrace together. */
__attribute__((format(printf, 3, 4))) static void trace(const char *event, void *object,
                                                        const char *format, ...) {
    if (!tracing) {
        return;
    }
    message entry;
    entry.length = 0;
    append(&entry, "[RC] %-7s 0x%" PRIxPTR "  ", event, (uintptr_t)object);
    va_list arguments;
    va_start(arguments, format);
    append_list(&entry, format, arguments);
    va_end(arguments);
    if (verbose) {
        append_backtrace(&entry);
    }
    fprintf(stderr, "%s\n", entry.text);
}

static void trace_count(const char *event, void *object, int64_t before, int change) {
    if (before == ORI_IMMORTAL) {
        trace(event, object, "count=immortal");
    } else {
        int64_t after = (int64_t)((uint64_t)before + (uint64_t)change);
        trace(event, object, "count=%" PRId64 "->%" PRId64 "%s", before, after,
              before == 1 && after == 0 ? "  (dropping)" : "");
    }
}

void ori_note_alloc(void *object, int64_t size, int64_t align) {
    trace("alloc", object, "size=%" PRId64 "   count=1", size);
    if (checking_leaks) {
        debug_add_live(object, size, align);
    }
}

void ori_note_realloc(void *object, int64_t old_size, void *moved, int64_t new_size,
                      int64_t align) {
    trace("realloc", object, "size=%" PRId64 "->%" PRId64 "  moved to 0x%" PRIxPTR, old_size,
          new_size, (uintptr_t)moved);
    if (checking_leaks) {
        debug_remove_live(object);
        debug_add_live(moved, new_size, align);
    }
}

void ori_note_free(void *object, int64_t size) {
    trace("free", object, "size=%" PRId64, size);
    if (checking_leaks) {
        debug_remove_live(object);
    }
}

void ori_note_inc(void *object, int64_t before) {
    trace_count("inc", object, before, 1);
}

void ori_note_dec(void *object, int64_t before) {
    trace_count("dec", object, before, -1);
}

#endif
