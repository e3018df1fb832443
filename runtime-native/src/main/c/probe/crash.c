/* Turns a crash of probed code into a result. Signals from anywhere else belong to the JVM. */
#define _GNU_SOURCE
#include "probe.h"

#include <signal.h>
#include <stddef.h>

static const int FATAL_SIGNALS[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGTRAP, SIGABRT};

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

static void on_signal(int number, siginfo_t *info, void *context) {
    /* A handler runs on the stack of the code that it interrupts. */
    uintptr_t stack = (uintptr_t)__builtin_frame_address(0);
    if (stack >= stacks_low && stack < stacks_high) {
        pthread_sigmask(SIG_SETMASK, &((ucontext_t *)context)->uc_sigmask, NULL);
        probe_abandon(-number);
    }
    pass_on(number, info, context);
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
