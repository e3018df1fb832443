/*
 * Linked into a user's program, to run it many times. Before the program's own constructors the
 * process forks again and again, and each child is one run. For each, the parent writes a line with
 * the wait status and two lengths, and then so many bytes of standard output and of standard error.
 * A run that does not end has the status -1.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <threads.h>
#include <time.h>
#include <unistd.h>

enum {
    KEPT_BYTES = 4096,
    PAGE_BYTES = 4096,
    MOST_PAGES = 64,
    MOST_THREADS = 64,
    PATIENCE_SECONDS = 10,
    /* In nanoseconds: the longest wait for a partner, how long both then have to get ready, and how
       far they may differ. */
    GATE_WAIT = 300000,
    GATE_LEAD = 2000,
    GATE_JITTER = 256,
};

struct start {
    void *(*posix)(void *);
    thrd_start_t c11;
    void *argument;
};

struct text {
    char bytes[KEPT_BYTES];
    size_t length;
};

extern char __data_start[], _end[];

static int (*create_posix)(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
static int (*create_c11)(thrd_t *, thrd_start_t, void *);
static unsigned run;
static struct start starts[MOST_THREADS];
static atomic_uint started, arrived;
static atomic_llong opens[MOST_THREADS + 1];

static long long now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1000000000LL + time.tv_nsec;
}

static unsigned draw(unsigned salt) {
    unsigned mixed = (run * 64 + salt) * 0x9e3779b1u;
    return ((mixed ^ mixed >> 15) * 0x85ebca6bu) >> 13;
}

/* Starting a thread takes longer than most races last, so threads go on in pairs. Relaxed, so that
 * it orders nothing. */
static void pass_gate(void) {
    unsigned ticket = atomic_fetch_add_explicit(&arrived, 1, memory_order_relaxed);
    atomic_llong *gate = &opens[ticket / 2];
    long long end = now() + GATE_WAIT;
    if (ticket % 2 == 1) {
        atomic_store_explicit(gate, now() + GATE_LEAD, memory_order_relaxed);
    }
    while (atomic_load_explicit(gate, memory_order_relaxed) == 0 && now() < end) {
        sched_yield();
    }
    end = atomic_load_explicit(gate, memory_order_relaxed) + draw(ticket) % GATE_JITTER;
    while (now() < end) {
    }
}

static void *begin_posix(void *given) {
    struct start *start = given;
    pass_gate();
    return start->posix(start->argument);
}

static int begin_c11(void *given) {
    struct start *start = given;
    pass_gate();
    return start->c11(start->argument);
}

/* Null where the thread is to start as it would without this file, as all do in every fourth run.
 */
static struct start *keep(struct start start) {
    unsigned index = atomic_fetch_add_explicit(&started, 1, memory_order_relaxed);
    if (index >= MOST_THREADS || run % 4 == 0) {
        return NULL;
    }
    starts[index] = start;
    return &starts[index];
}

/* Sometimes the parent is the new thread's partner. */
static int after_starting(const struct start *start, int error) {
    if (error == 0 && draw(MOST_THREADS - (unsigned)(start - starts)) % 2 == 0) {
        pass_gate();
    }
    return error;
}

int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*function)(void *),
                   void *argument) {
    struct start *start = keep((struct start){function, NULL, argument});
    return start == NULL
               ? create_posix(thread, attributes, function, argument)
               : after_starting(start, create_posix(thread, attributes, begin_posix, start));
}

int thrd_create(thrd_t *thread, thrd_start_t function, void *argument) {
    struct start *start = keep((struct start){NULL, function, argument});
    return start == NULL ? create_c11(thread, function, argument)
                         : after_starting(start, create_c11(thread, begin_c11, start));
}

/* A child's first write to a page faults, which would take one thread out of the race. */
static void touch_globals(void) {
    for (volatile char *at = __data_start; at < _end && at < __data_start + MOST_PAGES * PAGE_BYTES;
         at += PAGE_BYTES) {
        *at = *at;
    }
}

/* Keeps the start of the output and the end of the errors. Returns whether both ended in time. */
static int collect(struct pollfd pipes[2], struct text texts[2]) {
    long long end = now() + PATIENCE_SECONDS * 1000000000LL;
    while ((pipes[0].fd >= 0 || pipes[1].fd >= 0) && now() < end) {
        for (int index = poll(pipes, 2, 100) > 0 ? 0 : 2; index < 2; index++) {
            if (pipes[index].revents == 0) {
                continue;
            }
            char chunk[KEPT_BYTES];
            ssize_t count = read(pipes[index].fd, chunk, sizeof chunk);
            struct text *text = &texts[index];
            if (count <= 0) {
                close(pipes[index].fd);
                pipes[index].fd = -1;
                continue;
            }
            text->length =
                index == 1 && text->length + (size_t)count > KEPT_BYTES ? 0 : text->length;
            size_t kept = (size_t)count < KEPT_BYTES - text->length ? (size_t)count
                                                                    : KEPT_BYTES - text->length;
            memcpy(text->bytes + text->length, chunk, kept);
            text->length += kept;
        }
    }
    return pipes[0].fd < 0 && pipes[1].fd < 0;
}

static void give_up(const char *what) {
    perror(what);
    _exit(1);
}

static void report(pid_t child, int output, int errors) {
    static struct text texts[2];
    struct pollfd pipes[2] = {{.fd = output, .events = POLLIN}, {.fd = errors, .events = POLLIN}};
    texts[0].length = texts[1].length = 0;
    int ended = collect(pipes, texts);
    int status = -1;
    if (!ended) {
        kill(child, SIGKILL);
    } else if (waitpid(child, &status, 0) < 0) {
        give_up("waitpid");
    }
    if (dprintf(STDOUT_FILENO, "%d %zu %zu\n", status, texts[0].length, texts[1].length) < 0 ||
        write(STDOUT_FILENO, texts[0].bytes, texts[0].length) < 0 ||
        write(STDOUT_FILENO, texts[1].bytes, texts[1].length) < 0 || !ended) {
        _exit(0);
    }
}

__attribute__((constructor(101))) static void repeat(void) {
    *(void **)&create_posix = dlsym(RTLD_NEXT, "pthread_create");
    *(void **)&create_c11 = dlsym(RTLD_NEXT, "thrd_create");
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    for (;; run++) {
        int output[2], errors[2];
        if (pipe(output) < 0 || pipe(errors) < 0) {
            give_up("pipe");
        }
        pid_t child = fork();
        if (child < 0) {
            give_up("fork");
        } else if (child == 0) {
            prctl(PR_SET_PDEATHSIG, SIGKILL);
            dup2(output[1], STDOUT_FILENO);
            dup2(errors[1], STDERR_FILENO);
            close(output[0]);
            close(errors[0]);
        }
        close(output[1]);
        close(errors[1]);
        if (child == 0) {
            touch_globals();
            errno = 0;
            return;
        }
        report(child, output[0], errors[0]);
    }
}
