package dev.reftorture.bytecode.jmm;

import static dev.reftorture.explorer.program.MemoryOrder.ACQUIRE;
import static dev.reftorture.explorer.program.MemoryOrder.RELAXED;
import static dev.reftorture.explorer.program.MemoryOrder.RELEASE;
import static dev.reftorture.explorer.program.MemoryOrder.SEQ_CST;
import static dev.reftorture.explorer.program.MemoryOrder.UNORDERED;

import dev.reftorture.explorer.oracle.Instruction;
import dev.reftorture.explorer.oracle.Instruction.Kind;
import dev.reftorture.explorer.program.MemoryOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a small random program from what Java has. */
final class RandomJava {
    /** Mixes of modes. ACQUIRE stands for release on a store. */
    private static final List<List<MemoryOrder>> MIXES = List.of(
            List.of(UNORDERED, RELAXED, ACQUIRE, SEQ_CST),
            List.of(UNORDERED, UNORDERED, UNORDERED, RELAXED),
            List.of(UNORDERED, ACQUIRE),
            List.of(UNORDERED, SEQ_CST, SEQ_CST));

    /**
     * Threads that show an ordering, which uniform choice would rarely give. A capital writes that location, and a small
     * letter reads it.
     */
    private static final List<String> SHAPES = List.of(
            "AB ba", "Ab Ba", "aB bA", "AB BA", "A aa", "AA aaa", "ABB ba", "A aB ba", "AB aba", "AB bC ca", "A ab Ba");

    private static final List<Kind> UPDATES =
            List.of(Kind.XOR, Kind.SWAP, Kind.COMPARE, Kind.COMPARE_AND_SET, Kind.WEAK_COMPARE_AND_SET);

    private static final int LOCATIONS = 3;
    private static final int MONITOR = LOCATIONS;

    private final SplittableRandom random;
    private final List<MemoryOrder> mix;
    private final boolean locks;
    private final boolean fences;

    private RandomJava(SplittableRandom random) {
        this.random = random;
        mix = pick(MIXES);
        locks = oneIn(5);
        fences = oneIn(2);
    }

    static ProgramInJava generate(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return Stream.generate(() -> new RandomJava(random).program())
                .filter(RandomJava::isSmall)
                .findFirst()
                .orElseThrow();
    }

    /** The oracle tries every value for each read, and every order of the writes to a location. */
    private static boolean isSmall(ProgramInJava program) {
        long reads = program.threads().stream()
                .flatMap(List::stream)
                .filter(it -> it.kind().reads())
                .count();
        return reads <= 6
                && program.forOracle().writesTo(MONITOR) <= 4
                && IntStream.range(0, LOCATIONS)
                        .allMatch(it -> program.forOracle().writesTo(it) <= 3);
    }

    private ProgramInJava program() {
        List<String> shape = oneIn(3)
                ? Stream.generate(() -> anyAccess() + anyAccess())
                        .limit(2L + random.nextInt(2))
                        .toList()
                : List.of(pick(SHAPES).split(" ", -1));
        List<List<Instruction>> threads = new ArrayList<>();
        for (String accesses : shape) {
            int at = random.nextInt(accesses.length() + 1);
            String extra = oneIn(3) ? anyAccess() : "";
            threads.add(
                    random.nextInt(threads.size() + 1),
                    thread(accesses.substring(0, at) + extra + accesses.substring(at)));
        }
        return new ProgramInJava(
                threads,
                Stream.generate(() -> oneIn(4) ? Storage.ELEMENT : pick(List.of(Storage.values())))
                        .limit(LOCATIONS)
                        .toList());
    }

    private String anyAccess() {
        return pick(List.of("a", "A", "a", "A", "b", "B", "b", "B", "c", "C"));
    }

    private List<Instruction> thread(String accesses) {
        List<Instruction> code = new ArrayList<>();
        int first = locks && !oneIn(5) ? random.nextInt(accesses.length()) : -1;
        int last = first < 0 ? -1 : random.nextInt(first, accesses.length());
        Branch branch = branch(code);
        for (int i = 0; i < accesses.length(); i++) {
            // A synchronized block is skipped as a whole.
            branch = i > first && i <= last ? branch : branch(code);
            if (i > 0 && fences && !oneIn(3)) {
                code.add(branch.of(Kind.FENCE, 0, pick(List.of(ACQUIRE, RELEASE, SEQ_CST)), 0, -1));
            }
            if (i == first) {
                code.add(branch.of(Kind.LOCK, MONITOR, SEQ_CST, 1, -1));
            }
            code.add(access(accesses.charAt(i), branch, code));
            if (i == last) {
                code.add(branch.of(Kind.UNLOCK, MONITOR, SEQ_CST, 0, -1));
            }
        }
        return code;
    }

    private Instruction access(char letter, Branch branch, List<Instruction> before) {
        Kind kind = oneIn(6) ? pick(UPDATES) : Character.isUpperCase(letter) ? Kind.STORE : Kind.LOAD;
        MemoryOrder mode = pick(mix);
        MemoryOrder order = switch (kind) {
            case LOAD -> mode;
            case STORE -> mode == ACQUIRE ? RELEASE : mode;
            case COMPARE_AND_SET -> SEQ_CST;
            case WEAK_COMPARE_AND_SET -> pick(List.of(RELAXED, ACQUIRE, RELEASE, SEQ_CST));
            default -> pick(List.of(ACQUIRE, RELEASE, SEQ_CST));
        };
        int location = Character.toLowerCase(letter) - 'a';
        int data = oneIn(6) ? register(before) : -1;
        return branch.of(kind, location, order, 1 + random.nextInt(Instruction.VALUES - 1), data);
    }

    /** The register that must hold a value for an instruction to run, or with -1 none. */
    private record Branch(int guard, int expected) {
        Instruction of(Kind kind, int location, MemoryOrder order, int value, int data) {
            return new Instruction(kind, location, order, order.onFailure(), value, expected, guard, data, -1);
        }
    }

    private Branch branch(List<Instruction> before) {
        return new Branch(oneIn(3) ? register(before) : -1, oneIn(3) ? 0 : random.nextInt(Instruction.VALUES));
    }

    private int register(List<Instruction> before) {
        List<Integer> reads = IntStream.range(0, before.size())
                .filter(i -> before.get(i).kind().reads() && before.get(i).kind() != Kind.LOCK)
                .boxed()
                .toList();
        return reads.isEmpty() ? -1 : pick(reads);
    }

    private boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
