package dev.reftorture.explorer.result;

import dev.reftorture.explorer.program.SourceLine;
import java.util.List;
import java.util.stream.Collectors;

/** What can be wrong with an execution. */
public sealed interface Defect {
    /** Equal for sightings of one cause, across executions, programs and models. */
    String cause();

    /** The lines to blame, the most telling first. */
    List<SourceLine> places();

    /** The final phase did not accept the outcome. */
    record ForbiddenOutcome(String outcome) implements Defect {
        @Override
        public String cause() {
            return "forbidden-outcome " + outcome;
        }

        @Override
        public List<SourceLine> places() {
            return List.of();
        }
    }

    /**
     * Two conflicting accesses, one of them plain, that nothing orders. See {@code Program.isClientData}.
     *
     * @param onVolatile whether neither would be plain if {@code volatile} made an access atomic
     */
    record DataRace(String location, boolean onClientData, boolean onVolatile, List<SourceLine> places)
            implements Defect {
        @Override
        public String cause() {
            return key("data-race " + location, places);
        }
    }

    /** An access that is not ordered before the block's free. The places are the access and the free. */
    record UseAfterFree(String location, List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("use-after-free", places);
        }
    }

    /** An access to another thread's stack that is not ordered before the frame's end. The places are the access and that end. */
    record UseAfterReturn(String location, List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("use-after-return", places);
        }
    }

    /** A read of memory that nobody has written. */
    record UninitialisedRead(String location, List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("uninitialised-read", places);
        }
    }

    /** A second free of one block. */
    record DoubleFree(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("double-free", places);
        }
    }

    /** A free of an address at which no block starts. */
    record InvalidFree(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("invalid-free", places);
        }
    }

    /** An access to the heap outside every block. */
    record InvalidAccess(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("invalid-access", places);
        }
    }

    /** A block that is neither freed, exempt nor reachable in the end. The place is its allocation. */
    record Leak(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("leak", places);
        }
    }

    /** An error that ends the process. */
    record Fatal(String message, List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("fatal " + message, places);
        }
    }

    /** A thread that repeats itself for ever while it reads the latest writes. */
    record Livelock(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("livelock", places);
        }
    }

    /** A thread that waits for a mutex which nobody will unlock. */
    record Deadlock(List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return key("deadlock", places);
        }
    }

    /** A defect that the program raised. */
    record Raised(String key, List<SourceLine> places) implements Defect {
        @Override
        public String cause() {
            return "raised " + key;
        }
    }

    private static String key(String kind, List<SourceLine> places) {
        return places.stream()
                .map(SourceLine::place)
                .filter(place -> !place.isEmpty())
                .distinct()
                .sorted()
                .map(place -> " " + place)
                .collect(Collectors.joining("", kind, ""));
    }
}
