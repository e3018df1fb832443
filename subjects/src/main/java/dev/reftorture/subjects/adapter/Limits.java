package dev.reftorture.subjects.adapter;

import dev.reftorture.scenarios.contract.Crowd;
import dev.reftorture.scenarios.contract.Operation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Finds the thresholds of one count. One thread makes tens of thousands of references and releases them, and a threshold
 * is where a call first takes a new path, or a stored value wraps.
 */
public final class Limits {
    /** The ordinary scenarios have as many. */
    static final int FEW = 3;

    /** Past any count of 16 bits. */
    private static final int MANY = 66_000;

    /** For code so slow that {@link #MANY} would take more instructions than this, a lower peak must do. */
    private static final long MOST_INSTRUCTIONS = 30_000_000;

    private static final int LOWEST_PEAK = 1_100;
    private static final int TO_TELL_THE_PACE = 20;

    /** In each direction. A table that grows has a new path at many sizes. */
    private static final int MOST_THRESHOLDS = 4;

    /** How far past a threshold the count goes before it comes down. */
    private static final int BEYOND = 3;

    /** A field of a wider word that holds as many has no threshold. It is a wide count, of which a pass gives the width. */
    private static final int ENOUGH_FOR_A_FIELD = 65_000;

    private static final LoneRun.Call WENT_WRONG = new LoneRun.Call(Operation.NEW, 0, true);

    /** A call that was new when the object had so many references. */
    private record Threshold(int held, boolean up, LoneRun.Call call) {}

    private record Width(int bits, String sentence) {}

    private final Survey survey;
    private final Crowd kind;
    private final String references;
    private final Set<LoneRun.Call> known = new HashSet<>();
    private final Set<Crowd> crowds = new LinkedHashSet<>();
    private final List<String> remarks = new ArrayList<>();
    private boolean failed;
    private int highest;

    Limits(Survey survey, Crowd kind) {
        this.survey = survey;
        this.kind = kind;
        references = kind.weak() ? "weak references" : "references";
        LoneRun few = survey.upAndDown(kind, FEW, null);
        known.addAll(few.calls);
        crowds.add(crowd(FEW + Crowd.MOST_ADDED, FEW + Crowd.MOST_ADDED));
        // Where even that goes wrong, the ordinary scenarios say how.
        if (few.ending() == null && few.destroyed()) {
            find(affordablePeak(few));
        }
    }

    /** The first is small, and is there whether or not the code has any threshold. */
    public List<Crowd> crowds() {
        return crowds.stream().map(survey::withLeeway).toList();
    }

    /** The run that went wrong, if one did. It is too long to search, so it keeps the others from passing in its place. */
    public Optional<Crowd> failed() {
        return Optional.of(crowd(highest, highest)).filter(_ -> failed);
    }

    /** What a pass should say, as sentences. */
    public List<String> remarks() {
        return remarks;
    }

    /** A count that is narrow enough to be raced at its limit is taken there, however slow its code. */
    private int affordablePeak(LoneRun few) {
        LoneRun more = survey.upAndDown(kind, FEW + TO_TELL_THE_PACE, null);
        long each = (more.instructions - few.instructions) / TO_TELL_THE_PACE;
        boolean slow = each * MANY > MOST_INSTRUCTIONS;
        return slow
                        && more.counter()
                                .filter(counter -> width(counter, FEW + TO_TELL_THE_PACE).bits <= Short.SIZE)
                                .isEmpty()
                ? (int) Math.max(LOWEST_PEAK, MOST_INSTRUCTIONS / each / 100 * 100)
                : MANY;
    }

    private void find(int most) {
        highest = most;
        LoneRun whole = survey.upAndDown(kind, most, null);
        if (most == MANY && whole.ending() != null && thresholds(whole).stream().noneMatch(Threshold::up)) {
            LoneRun shorter = survey.upAndDown(kind, ENOUGH_FOR_A_FIELD, null);
            whole = shorter.ending() == null && shorter.counter().isPresent() ? shorter : whole;
        }
        List<Threshold> all = thresholds(whole);
        List<Threshold> up = all.stream().filter(Threshold::up).toList();
        int peak = peakOf(whole);
        boolean stops = Survey.stopsOnTheWayUp(whole, kind, most);
        failed = whole.ending() != null && !stops;
        for (Threshold threshold : some(up)) {
            known.add(threshold.call);
            add(threshold.held - 1, threshold.held - 1);
            add(threshold.held, threshold.held);
            if (threshold.held + BEYOND < peak) {
                add(threshold.held + BEYOND, threshold.held + 1);
                addWayDown(threshold.held + BEYOND);
            }
        }
        // What shows only on the way down is sought from the lowest peak that shows it.
        for (int lower = 4;
                lower < 2 * peak && all.stream().anyMatch(it -> !it.up && !known.contains(it.call));
                lower *= 2) {
            addWayDown(Math.min(peak, lower + BEYOND));
        }
        if (whole.wasTooLong()) {
            remarks.add(format(
                    "Each call took longer as the count grew, so no more than %,d %s were tried.", peak, references));
        } else if (stops) {
            remarks.add(format("The code stops at %,d %s.", peak - 1, references));
        } else if (whole.ending() == null && !whole.destroyed()) {
            remarks.add("With many " + references + " the count saturates, and the object is never destroyed.");
        } else if (whole.ending() == null) {
            if (most < MANY) {
                remarks.add(format("The code is slow to run, so no more than %,d %s were tried.", most, references));
            }
            whole.counter().ifPresent(counter -> remarks.add(width(counter, peak).sentence));
        }
    }

    private void addWayDown(int peak) {
        for (Threshold threshold : some(thresholds(survey.upAndDown(kind, peak, null)).stream()
                .filter(it -> !it.up)
                .toList())) {
            known.add(threshold.call);
            add(peak, Math.min(peak, threshold.held + 1));
            add(peak, threshold.held);
        }
    }

    private List<Threshold> some(List<Threshold> found) {
        if (found.size() <= MOST_THRESHOLDS) {
            return found;
        }
        found.forEach(threshold -> known.add(threshold.call));
        String remark =
                "The code takes new paths at many numbers of " + references + ", and only some of those were raced.";
        if (!remarks.contains(remark)) {
            remarks.add(remark);
        }
        // The last is where the run went wrong, if it did.
        return Stream.concat(found.stream().limit(MOST_THRESHOLDS - 1), Stream.of(found.getLast()))
                .toList();
    }

    private List<Threshold> thresholds(LoneRun run) {
        List<Threshold> found = new ArrayList<>();
        Set<LoneRun.Call> seen = new HashSet<>(known);
        int held = Crowd.least(kind.weak());
        for (int index = 0; index < run.calls.size() - (run.wasTooLong() ? 1 : 0); index++) {
            LoneRun.Call call = run.calls.get(index);
            boolean up = call.operation() == kind.up();
            boolean down = call.operation() == kind.down();
            boolean wentWrong = run.ending() != null && index == run.calls.size() - 1;
            // A run that goes wrong is new, although its last call may look like any last release.
            LoneRun.Call key = wentWrong ? WENT_WRONG : call;
            if ((up || down || wentWrong) && seen.add(key)) {
                found.add(new Threshold(Math.max(1, held), up, key));
            }
            held += up ? 1 : down ? -1 : 0;
        }
        return found;
    }

    private int peakOf(LoneRun run) {
        return Crowd.least(kind.weak())
                + (int) run.calls.stream()
                        .filter(call -> call.operation() == kind.up())
                        .count();
    }

    /** Sets the count to just below each higher power of two in turn, and takes it across and back. */
    private Width width(LoneRun.Counter counter, int reached) {
        int bits = Byte.SIZE * counter.size() - Long.numberOfTrailingZeros(counter.step());
        String count = kind.weak() ? "The weak count" : "The count";
        for (int bit = Integer.SIZE - Integer.numberOfLeadingZeros(reached); bit <= bits; bit++) {
            int peak = Crowd.least(kind.weak()) + 2 * Crowd.MOST_ADDED;
            long steps = (bit == Long.SIZE ? 0 : 1L << bit) - 4 - Crowd.MOST_ADDED;
            LoneRun run = survey.upAndDown(kind, peak, new LoneRun.Jump(Crowd.MOST_ADDED - 2, counter, steps));
            if (Survey.stopsOnTheWayUp(run, kind, peak)
                    || run.calls.stream()
                            .anyMatch(call -> call.operation() == kind.up()
                                    && !known.contains(new LoneRun.Call(call.operation(), call.path(), false)))) {
                return new Width(
                        bit,
                        count + " has " + bits + " bits. The code tests it, and takes another path by 2^" + bit + " "
                                + references + ", which no scenario reached.");
            } else if (run.ending() != null) {
                return new Width(bit, count + " holds " + bit + " bits, and nothing tests it for overflow.");
            }
        }
        return new Width(bits, count + " holds " + bits + " bits, and nothing tests it for overflow.");
    }

    private void add(int peak, int held) {
        if (held > 0) {
            crowds.add(crowd(peak, held));
        }
    }

    private Crowd crowd(int peak, int held) {
        return new Crowd(kind.weak(), kind.ownedByA(), peak, held, Set.of());
    }

    private static String format(String pattern, int count, String what) {
        return String.format(Locale.ROOT, pattern, count, what);
    }
}
