package dev.reftorture.probe;

import dev.reftorture.probe.elf.Architecture;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** The system calls that have an answer. Any other is named, and fails. */
final class Kernel {
    private static final int NONE = -1;

    /** The descriptor that the devices of random numbers get. */
    private static final int RANDOM_DEVICE = 1000;

    private static final Pattern RANDOM_DEVICES = Pattern.compile("/dev/u?random");

    /** The C library does without these, and then has UTC and the C locale. */
    private static final Pattern OPTIONAL_FILES =
            Pattern.compile("/etc/localtime|/usr/(share/(zoneinfo|locale)|lib/locale)/.*|.*/gconv/.*");

    private static final int ABSOLUTE_TIME = 1;

    /** With its numbers on x86-64 and on AArch64. Those at the end are here for their names. */
    private enum SystemCall {
        READ(0, 63),
        WRITE(1, 64),
        OPEN(2, NONE),
        CLOSE(3, 57),
        RT_SIGPROCMASK(14, 135),
        IOCTL(16, 29),
        WRITEV(20, 66),
        SCHED_YIELD(24, 124),
        NANOSLEEP(35, 101),
        GETPID(39, 172),
        GETTIMEOFDAY(96, 169),
        GETUID(102, 174),
        GETGID(104, 176),
        GETEUID(107, 175),
        GETEGID(108, 177),
        GETTID(186, 178),
        TIME(201, NONE),
        FUTEX(202, 98),
        SCHED_GETAFFINITY(204, 123),
        CLOCK_GETTIME(228, 113),
        CLOCK_GETRES(229, 114),
        CLOCK_NANOSLEEP(230, 115),
        EXIT_GROUP(231, 94),
        OPENAT(257, 56),
        NEWFSTATAT(262, 79),
        GETCPU(309, 168),
        GETRANDOM(318, 278),
        MEMBARRIER(324, 283),
        SYSINFO(99, 179),
        POLL(7, NONE),
        MMAP(9, 222),
        MPROTECT(10, 226),
        MUNMAP(11, 215),
        BRK(12, 214),
        RT_SIGACTION(13, 134),
        ACCESS(21, NONE),
        MADVISE(28, 233),
        SOCKET(41, 198),
        CLONE(56, 220),
        KILL(62, 129),
        STATFS(137, 43),
        PRCTL(157, 167),
        SCHED_SETAFFINITY(203, 122),
        TGKILL(234, 131),
        EVENTFD2(290, 19),
        PIPE2(293, 59),
        RSEQ(334, 293);

        private final int onX86;
        private final int onArm;

        SystemCall(int onX86, int onArm) {
            this.onX86 = onX86;
            this.onArm = onArm;
        }

        static Optional<SystemCall> numbered(int number, Architecture architecture) {
            return Arrays.stream(values())
                    .filter(known -> number != NONE
                            && number == (architecture == Architecture.X86_64 ? known.onX86 : known.onArm))
                    .findFirst();
        }
    }

    private Kernel() {}

    /** Returns what the kernel would, which for an error is its negated number. */
    static long answer(long number, Call call) {
        return SystemCall.numbered((int) number, call.thread().library.space.architecture())
                .map(known -> answer(known, call))
                .orElseGet(() -> refuse(call, "system call " + (int) number + inFunction(call)));
    }

    private static long answer(SystemCall known, Call call) {
        Clock clock = call.thread().identity.clock;
        return switch (known) {
            case FUTEX -> Futexes.answer(call);
            case WRITE -> print(call, call.argument(1), call.argument(2));
            case WRITEV ->
                LongStream.range(0, call.intArgument(2))
                        .map(index -> call.argument(1) + 2 * Long.BYTES * index)
                        .map(part -> print(call, call.load(part, Long.BYTES), call.load(part + Long.BYTES, Long.BYTES)))
                        .sum();
            case OPEN -> open(call, call.argument(0));
            case OPENAT -> open(call, call.argument(1));
            case NEWFSTATAT ->
                OPTIONAL_FILES.matcher(call.text(call.argument(1))).matches() ? -Errno.ENOENT : refuse(call, known);
            case READ ->
                call.intArgument(0) == RANDOM_DEVICE
                        ? RandomNumbers.fill(call, call.argument(1), call.argument(2))
                        : refuse(call, "a read from a file descriptor");
            case CLOSE -> call.intArgument(0) == RANDOM_DEVICE ? 0 : refuse(call, known);
            case IOCTL -> isStandardOutput(call) ? -Errno.ENOTTY : refuse(call, known);
            case GETRANDOM -> RandomNumbers.fill(call, call.argument(0), call.argument(1));
            case CLOCK_GETTIME -> writeTime(call, call.argument(1), clock.read(call), 1);
            case GETTIMEOFDAY -> writeTime(call, call.argument(0), clock.read(call), 1000);
            case CLOCK_GETRES -> writeTime(call, call.argument(1), 1, 1);
            case TIME -> writeIfAsked(call, call.argument(0), Long.BYTES, clock.read(call) / Clock.NANOS_PER_SECOND);
            case NANOSLEEP -> sleep(call, call.argument(0), false);
            case CLOCK_NANOSLEEP -> sleep(call, call.argument(2), (call.intArgument(1) & ABSOLUTE_TIME) != 0);
            case GETCPU -> {
                writeIfAsked(call, call.argument(0), Integer.BYTES, Processors.current(call));
                yield writeIfAsked(call, call.argument(1), Integer.BYTES, 0);
            }
            case SCHED_GETAFFINITY -> {
                call.store(call.argument(2), Long.BYTES, (1L << Processors.count(call)) - 1);
                yield Long.BYTES;
            }
            case GETTID -> {
                call.thread().library.requireSeenToAskWhoRuns(call);
                yield ThreadFunctions.threadId(call);
            }
            case GETPID, GETUID, GETGID, GETEUID, GETEGID -> ThreadFunctions.FIRST_THREAD_ID;
            case RT_SIGPROCMASK -> writeIfAsked(call, call.argument(2), Long.BYTES, 0);
            case SCHED_YIELD -> 0;
            // qsort asks, to choose between two ways to sort.
            case SYSINFO -> ByteFunctions.fill(call, call.argument(0), 1, 112);
            case MEMBARRIER -> {
                call.caveat(Caveats.Fixed.NO_MEMBARRIER);
                yield call.intArgument(0) == 0 ? -Errno.ENOSYS : refuse(call, known);
            }
            case EXIT_GROUP -> call.thread().library.models.find("_exit").to(call);
            default -> refuse(call, known);
        };
    }

    private static long print(Call call, long text, long bytes) {
        if (!isStandardOutput(call)) {
            call.place().passOver("a write to a file descriptor");
            return -Errno.EBADF;
        }
        Diagnostics.print(call, text, bytes);
        return bytes;
    }

    private static boolean isStandardOutput(Call call) {
        return call.intArgument(0) == 1 || call.intArgument(0) == 2;
    }

    private static long open(Call call, long name) {
        String file = call.text(name);
        if (RANDOM_DEVICES.matcher(file).matches()) {
            return RANDOM_DEVICE;
        } else if (!OPTIONAL_FILES.matcher(file).matches()) {
            call.place().passOver("the file " + file);
        }
        return -Errno.ENOENT;
    }

    private static long sleep(Call call, long timespec, boolean isDeadline) {
        call.thread().identity.clock.sleep(Clock.nanosAt(call, timespec), isDeadline);
        return 0;
    }

    private static long writeTime(Call call, long to, long nanos, long nanosPerUnit) {
        if (to != 0) {
            call.store(to, Long.BYTES, nanos / Clock.NANOS_PER_SECOND);
            call.store(to + Long.BYTES, Long.BYTES, nanos % Clock.NANOS_PER_SECOND / nanosPerUnit);
        }
        return 0;
    }

    /** Returns the value. */
    private static long writeIfAsked(Call call, long to, int size, long value) {
        if (to != 0) {
            call.store(to, size, value);
        }
        return value;
    }

    private static long refuse(Call call, SystemCall known) {
        return refuse(call, "the system call " + known.name().toLowerCase(Locale.ROOT));
    }

    private static long refuse(Call call, String what) {
        call.place().passOver(what);
        return -Errno.ENOSYS;
    }

    /** The library's function says more than the number. */
    private static String inFunction(Call call) {
        String instruction = call.place().get().source().instruction();
        return instruction.startsWith("in ") && !instruction.equals("in syscall") ? " " + instruction : "";
    }
}
