package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaException;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import java.lang.constant.ConstantDescs;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The clock, random seeds, the environment, and the services that watch a JVM. */
final class Outside {

    private Outside() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        if (method.owner.name.equals("java/lang/management/ManagementFactory")) {
            return method.name.equals(ConstantDescs.CLASS_INIT_NAME)
                    ? Intrinsic.NOTHING
                    : (thread, _) -> {
                        throw withoutManagement(thread, "java/lang/NoClassDefFoundError");
                    };
        }
        return switch (method.owner.name + "." + method.name) {
            case "jdk/jfr/FlightRecorder.<clinit>", "jdk/jfr/FlightRecorder.isAvailable" -> Intrinsic.NOTHING;
            case "java/io/File.mkdirs" ->
                (thread, values) -> {
                    if (thread.invoke(values[0], "exists()Z") == 0) {
                        throw thread.cannotSee("a change to the file system");
                    }
                    return 0;
                };

            case "java/nio/Bits.reserveMemory", "java/nio/Bits.unreserveMemory", "sun/misc/Unsafe.beforeMemoryAccess" ->
                Intrinsic.NOTHING;
            // Numbers are formatted as in the root locale, since the others' data is in files.
            case "java/util/Formatter.getZero" -> Intrinsic.constant('0');
            case "java/util/Formatter.getMinusSign" -> Intrinsic.constant('-');
            case "java/util/Formatter.getDecimalSeparator" -> Intrinsic.constant('.');
            case "java/util/Formatter.getGroupingSeparator" -> Intrinsic.constant(',');
            // The JDK makes these at their first use, under a lock that would order threads in every execution.
            case "java/util/Locale.getFormatLocale", "java/util/Locale.getDisplayLocale" ->
                (thread, _) -> thread.get(thread.statics(method.owner).handle, "defaultLocale");
            case "java/lang/System.nanoTime" -> (thread, _) -> clock(thread);
            case "java/lang/System.currentTimeMillis" -> (thread, _) -> TimeUnit.NANOSECONDS.toMillis(clock(thread));
            case "java/lang/System.getenv" ->
                method.parameters.isEmpty()
                        ? null
                        : (thread, values) -> Optional.ofNullable(System.getenv(Strings.read(thread, values[0])))
                                .map(thread.vm::literal)
                                .orElse(0L);
            case "java/lang/Math.random",
                    "java/lang/StrictMath.random",
                    "java/util/concurrent/ThreadLocalRandom.current",
                    "java/util/SplittableRandom.<init>" ->
                (thread, values) -> {
                    if (values.length < 2 && !isInConcurrencyLibrary(thread)) {
                        assume(thread, "random numbers", "their seed is fixed");
                    }
                    return method.interpret(thread, values);
                };
            default -> null;
        };
    }

    /** The timed waits of java.util.concurrent need only a clock that their own time-outs move. */
    private static long clock(JavaThread thread) {
        if (!isInConcurrencyLibrary(thread)) {
            assume(thread, "the clock", "it stands still");
        }
        return thread.parking.nanoTime();
    }

    private static boolean isInConcurrencyLibrary(JavaThread thread) {
        return thread.caller(0)
                .filter(type -> type.name.startsWith("java/util/concurrent/")
                        || type.name.startsWith("jdk/internal/util/random/"))
                .isPresent();
    }

    /**
     * Libraries look around as they start. A stand-in will do for that if the pass names it, but not for a scenario's
     * threads.
     */
    private static void assume(JavaThread thread, String what, String standIn) {
        if (thread.number >= JavaThread.FINAL_PHASE) {
            throw thread.cannotSee(what);
        }
        thread.caveat(what, "Set-up uses " + what + ", and under the explorer " + standIn);
    }

    /** Libraries cope with that, since a JDK may lack the module. */
    static JavaException withoutManagement(JavaThread thread, String error) {
        assume(thread, "java.management", "that module is absent");
        return thread.raise(error, "java.management");
    }
}
