package dev.reftorture.probe;

import java.util.function.Function;
import java.util.stream.IntStream;

/** The ways to end a process, which are findings. What the code prints is read, and kept only to say why it ended. */
final class Diagnostics {
    static final String BUFFER_OVERFLOW = "a buffer overflow that _FORTIFY_SOURCE detects";

    private Diagnostics() {}

    static void addTo(Imports imports) {
        addEnd(imports, "abort", _ -> "abort()");
        addEnd(imports, "_ZSt9terminatev", _ -> "std::terminate()");
        addEnd(imports, "exit _exit _Exit quick_exit", call -> "exit(" + call.intArgument(0) + ")");
        addEnd(imports, "raise", call -> "raise(" + call.intArgument(0) + ")");
        addCrash(imports, "__stack_chk_fail", "a smashed stack");
        addCrash(imports, "__chk_fail", BUFFER_OVERFLOW);
        addCrash(imports, "__cxa_pure_virtual", "a call of a pure virtual function");
        imports.procedure("__assert_fail", call -> {
            throw call.place().abort("assert(" + call.text(call.argument(0)).strip() + ") failed");
        });
        imports.procedure("probe_abort", call -> {
            throw call.place().abort(call.text(call.argument(0)).strip().replaceAll(" +", " "));
        });
        imports.procedure("probe_fatal", call -> {
            throw call.fatal(call.text(call.argument(0)).strip());
        });
        // The streams are started with the libraries, and stay unbuffered.
        imports.procedure(
                "_ZNSt8ios_base4InitC1Ev setvbuf setbuf setlinebuf openlog closelog backtrace backtrace_symbols_fd",
                _ -> {});
        // In the C locale a message is its own translation, which the C library takes two locks to find.
        imports.function("dcgettext __dcgettext", call -> call.argument(1));
        addLog(imports, "syslog", "fprintf");
        addLog(imports, "vsyslog", "vfprintf");
        addLog(imports, "__syslog_chk", "__fprintf_chk");
        addLog(imports, "__vsyslog_chk", "__vfprintf_chk");
    }

    static RuntimeException end(Call call, String how) {
        return call.place().abort(call.thread().printed.after(how));
    }

    /** The first argument is the descriptor. */
    static void print(Call call, long text, long bytes) {
        byte[] printed = call.bytes(text, bytes);
        if (bytes > 0) {
            call.thread().printed.add(Call.oneLine(printed), printed[printed.length - 1] == '\n');
        }
        for (int index = 0;
                index < printed.length && call.intArgument(0) == 1 && call.thread().process.breakage != null;
                index++) {
            call.thread().printed.output(printed[index], call.place());
        }
    }

    private static void addCrash(Imports imports, String name, String what) {
        imports.procedure(name, call -> {
            throw call.fatal(call.thread().printed.after(what));
        });
    }

    private static void addEnd(Imports imports, String names, Function<Call, String> how) {
        imports.procedure(names, call -> {
            throw end(call, how.apply(call));
        });
    }

    /** The printer takes a stream where the log takes a priority. */
    private static void addLog(Imports imports, String name, String printer) {
        imports.procedure(name, call -> {
            long[] arguments = IntStream.range(0, 8).mapToLong(call::argument).toArray();
            arguments[0] = call.ofLibc("_IO_2_1_stderr_");
            call.invoke(call.ofLibc(printer), arguments);
        });
    }
}
