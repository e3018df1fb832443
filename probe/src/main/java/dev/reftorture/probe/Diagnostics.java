package dev.reftorture.probe;

import java.util.Optional;
import java.util.regex.Pattern;

/** The ways to end a process, which are findings, and to print, which does nothing in code that runs again and again. */
final class Diagnostics {
    static final String BUFFER_OVERFLOW = "a buffer overflow that _FORTIFY_SOURCE detects";

    /** The members and operators of {@code std::ostream}, which return their stream. */
    private static final Pattern STREAM_OUTPUT = Pattern.compile("_ZNSo.*|_ZSt(ls|4endl|5flush|16__ostream_insert)I.*");

    private Diagnostics() {}

    static void addTo(Imports imports) {
        imports.procedure("abort", call -> end(call, "abort()"));
        imports.procedure("_ZSt9terminatev", call -> end(call, "std::terminate()"));
        imports.procedure("exit _exit _Exit quick_exit", call -> end(call, "exit(" + call.intArgument(0) + ")"));
        imports.procedure("raise", call -> end(call, "raise(" + call.intArgument(0) + ")"));
        imports.procedure("__stack_chk_fail", call -> end(call, "a smashed stack"));
        imports.procedure("__chk_fail", call -> end(call, BUFFER_OVERFLOW));
        imports.procedure("__cxa_pure_virtual", call -> end(call, "a call of a pure virtual function"));
        imports.procedure("__assert_fail", call -> {
            throw call.fatal("assert(" + text(call, 0) + ") failed");
        });
        imports.procedure("probe_fatal", call -> {
            throw call.fatal(text(call, 0));
        });
        imports.procedure("printf vprintf puts fputs fwrite perror", call -> remember(call, 0));
        imports.procedure("fprintf vfprintf dprintf vdprintf syslog vsyslog", call -> remember(call, 1));
        // _FORTIFY_SOURCE puts its level ahead of the format.
        imports.procedure("__printf_chk __vprintf_chk", call -> remember(call, 1));
        imports.procedure(
                "__fprintf_chk __vfprintf_chk __dprintf_chk __vdprintf_chk __syslog_chk __vsyslog_chk",
                call -> remember(call, 2));
        imports.procedure("putchar putc fputc fflush backtrace backtrace_symbols_fd _ZNSt8ios_base4InitC1Ev", _ -> {});
        imports.function("write", call -> {
            if (call.intArgument(0) != 1 && call.intArgument(0) != 2) {
                throw call.cannotSee("a write to a file descriptor");
            }
            return call.argument(2);
        });
    }

    static Optional<Import> streamOutput(String name) {
        return STREAM_OUTPUT.matcher(name).matches()
                ? Optional.of(new Import.Modelled(call -> call.argument(0)))
                : Optional.empty();
    }

    private static void end(Call call, String how) {
        String printed = call.thread().lastMessage;
        throw call.fatal(printed.isEmpty() ? how : how + " after printing \"" + printed + "\"");
    }

    private static void remember(Call call, int argument) {
        call.thread().lastMessage = text(call, argument);
    }

    /** Only a literal is sure to be readable, and the same in every run. */
    private static String text(Call call, int argument) {
        long address = call.argument(argument);
        boolean literal = call.thread().process.library.image.contains(address)
                && !call.memory().isShared(address);
        return literal ? Raw.string(address).replaceAll("\\p{Cntrl}+", " ").strip() : "";
    }
}
