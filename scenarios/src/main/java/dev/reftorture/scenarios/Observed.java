package dev.reftorture.scenarios;

import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import java.io.Serializable;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Result;
import org.openjdk.jcstress.infra.Copyable;

/** What one run of a scenario observed. Its outcome names the fields that were set: {@code count=3, destroyed=0}. */
@Result
public final class Observed implements Copyable, Serializable, Cloneable {
    /** Whether the other owner had already said that it was gone. */
    public @Nullable Boolean left;

    /** What {@code is_unique} answered. */
    public @Nullable Boolean unique;

    /** What an actor read. */
    public @Nullable Long read;

    /** What the other actor read. */
    public @Nullable Long otherRead;

    /** The header's function, as the actor that offered A found it afterwards. */
    public @Nullable Offer afterA;

    /** The same for B. */
    public @Nullable Offer afterB;

    /** The header's function at the end. */
    public @Nullable Offer winner;

    /** The count at the end. */
    public @Nullable Long count;

    /** The sum of all that the destructors read. */
    public @Nullable Long seen;

    /** A digit per element: how often A cleaned it. */
    public @Nullable Long cleanedByA;

    /** The same for B. */
    public @Nullable Long cleanedByB;

    /** How often the object was destroyed. */
    public @Nullable Long destroyed;

    /** A digit for each of several objects, from the right: how often it was destroyed. */
    public @Nullable Long eachDestroyed;

    /** Damage that the test build absorbed. */
    public @Nullable Fault fault;

    /** The code that jcstress generates reads this. */
    public int jcstress_trap;

    /** Keeps the first damage, where several blocks are inspected. */
    void note(@Nullable Fault damage) {
        if (fault == null) {
            fault = damage;
        }
    }

    @Override
    public Object copy() {
        try {
            return clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Observed that
                && Objects.equals(left, that.left)
                && Objects.equals(unique, that.unique)
                && Objects.equals(read, that.read)
                && Objects.equals(otherRead, that.otherRead)
                && afterA == that.afterA
                && afterB == that.afterB
                && winner == that.winner
                && Objects.equals(count, that.count)
                && Objects.equals(seen, that.seen)
                && Objects.equals(cleanedByA, that.cleanedByA)
                && Objects.equals(cleanedByB, that.cleanedByB)
                && Objects.equals(destroyed, that.destroyed)
                && Objects.equals(eachDestroyed, that.eachDestroyed)
                && fault == that.fault;
    }

    /** Called once a sample, so it takes the fields that vary most and allocates nothing. */
    @Override
    public int hashCode() {
        return 31 * (31 * Objects.hashCode(read) + Objects.hashCode(count)) + Objects.hashCode(unique);
    }

    @Override
    public String toString() {
        StringJoiner outcome = new StringJoiner(", ");
        add(outcome, "left", left);
        add(outcome, "unique", unique);
        add(outcome, "read", read);
        add(outcome, "otherRead", otherRead);
        add(outcome, "afterA", afterA);
        add(outcome, "afterB", afterB);
        add(outcome, "winner", winner);
        add(outcome, "count", count);
        add(outcome, "seen", seen);
        add(outcome, "cleanedByA", cleanedByA);
        add(outcome, "cleanedByB", cleanedByB);
        add(outcome, "destroyed", destroyed);
        add(outcome, "eachDestroyed", eachDestroyed);
        add(outcome, "fault", fault);
        return outcome.toString();
    }

    private static void add(StringJoiner outcome, String name, @Nullable Object value) {
        if (value != null) {
            outcome.add(name + "="
                    + switch (value) {
                        case Long word when word == Ledger.POISON -> "poison";
                        case Long word when word == Header.IMMORTAL -> "immortal";
                        case Fault damage -> damage.id();
                        default -> value.toString();
                    });
        }
    }
}
