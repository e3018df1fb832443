/* Turns a crash or a hang of probed code into a result. Signals from anywhere else belong to the
 * JVM. */
#define _GNU_SOURCE
#include "probe.h"

#include <signal.h>
#include <stddef.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

static const int FATAL_SIGNALS[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT};

/* The ticks count the thread's own CPU time, so a busy machine makes no loop look endless. */
enum { TICK_NANOSECONDS = 5000000, TICKS_FOR_FIRST_LOOP = 200, TICKS_FOR_LATER_LOOPS = 3 };

volatile uint64_t probe_calls;

static struct sigaction earlier[NSIG];
static uintptr_t stacks_low;
static uintptr_t stacks_high;

static void pass_on(int number, siginfo_t *info, void *context) {
    const struct sigaction *action = &earlier[number];
    if (action->sa_flags & SA_SIGINFO) {
        action->sa_sigaction(number, info, context);
    } else if (action->sa_handler == SIG_DFL) {
        sigaction(number, action, NULL);
        raise(number);
    } else if (action->sa_handler != SIG_IGN) {
        action->sa_handler(number);
    }
}

/* A handler runs on the stack of the code that it interrupts. */
static int interrupted_probed_code(void) {
    uintptr_t stack = (uintptr_t)__builtin_frame_address(0);
    return stack >= stacks_low && stack < stacks_high;
}

static void end_call(int number, void *context) {
    pthread_sigmask(SIG_SETMASK, &((ucontext_t *)context)->uc_sigmask, NULL);
    probe_abandon(-number);
}

static void on_signal(int number, siginfo_t *info, void *context) {
    if (interrupted_probed_code()) {
        end_call(number, context);
    }
    pass_on(number, info, context);
}

/* The explorer runs into the same loop many times over, so only the first gets the full doubt. */
static void on_tick(int number, siginfo_t *info, void *context) {
    static uint64_t calls_before;
    static int ticks;
    static int patience = TICKS_FOR_FIRST_LOOP;
    (void)info;
    if (!interrupted_probed_code()) {
        return;
    }
    ticks = probe_calls == calls_before ? ticks + 1 : 0;
    calls_before = probe_calls;
    if (ticks >= patience) {
        patience = TICKS_FOR_LATER_LOOPS;
        probe_calls++;
        end_call(number, context);
    }
}

void probe_catch_endless_loops(void) {
    struct sigaction action = {.sa_sigaction = on_tick, .sa_flags = SA_SIGINFO | SA_RESTART};
    struct sigevent event = {.sigev_notify = SIGEV_THREAD_ID, .sigev_signo = SIGVTALRM};
    struct itimerspec period = {{0, TICK_NANOSECONDS}, {0, TICK_NANOSECONDS}};
    timer_t timer;
    event._sigev_un._tid = (pid_t)syscall(SYS_gettid);
    sigaction(SIGVTALRM, &action, NULL);
    if (timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer) == 0) {
        timer_settime(timer, 0, &period, NULL);
    }
}

void probe_catch_crashes(uintptr_t low, uintptr_t high) {
    stacks_low = low;
    stacks_high = high;
    for (size_t i = 0; i < sizeof FATAL_SIGNALS / sizeof *FATAL_SIGNALS; i++) {
        int number = FATAL_SIGNALS[i];
        sigaction(number, NULL, &earlier[number]);
        struct sigaction action = {
            .sa_sigaction = on_signal,
            .sa_mask = earlier[number].sa_mask,
            .sa_flags = SA_SIGINFO | SA_RESTART,
        };
        sigaction(number, &action, NULL);
    }
}
