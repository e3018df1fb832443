package dev.reftorture.explorer.result;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The choices that make one execution, as data for Jackson. Its moves name no source line, so it outlives edits that
 * leave the events alone.
 *
 * @param cause that of the defect which the moves lead to
 * @param moves the actors' events, in the order in which to add them
 * @param cells the locations that accesses of mixed size share
 * @param shared the words of a managed program that are events. A file may leave it out
 * @param parents for each thread that a whole program starts, the one that starts it. A file may leave it out
 */
public record Schedule(
        String cause,
        List<Move> moves,
        List<Cell> cells,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Long> shared,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<Integer> parents)
        implements Serializable {
    public Schedule {
        shared = Objects.requireNonNullElse(shared, List.of());
        parents = Objects.requireNonNullElse(parents, List.of());
    }

    public Schedule(String cause, List<Move> moves, List<Cell> cells) {
        this(cause, moves, cells, List.of(), List.of());
    }

    /**
     * One event.
     *
     * @param kind what the actor must do here, such as "read"
     * @param value what it reads or writes
     * @param choice for a read, the index of the move that it reads from, or -1 for the initial value; for a write, how
     *     many writes to its location come before it at the time
     * @param fails whether a weak compare-exchange or an exclusive store fails here of its own accord
     * @param upper the rest of a value of 16 bytes
     */
    public record Move(
            int actor,
            String kind,
            long value,
            int choice,
            boolean fails,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            Long upper)
            implements Serializable {
        public Move(int actor, String kind, long value, int choice, boolean fails) {
            this(actor, kind, value, choice, fails, null);
        }
    }

    /** A location that is wider than some access to it. */
    public record Cell(long address, int size) implements Serializable {}
}
