package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.Range;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Threads that are taken to be alike, in the order of their numbers. */
record Group(List<Member> members) {
    /**
     * @param start what its first read gives a thread of a whole program
     * @param own the memory that it has to itself. The same place in another member's stands for the same
     * @param argument what the block that it is given holds, by offset, if that block is its own
     */
    record Member(int actor, long start, List<Range> own, Map<Long, Long> argument) {
        boolean owns(long address) {
            for (Range range : own) {
                if (range.contains(address)) {
                    return true;
                }
            }
            return false;
        }

        /** The same for another member. */
        long translate(long value, Member other) {
            for (int index = 0; index < own.size(); index++) {
                if (own.get(index).contains(value)) {
                    return value - own.get(index).start() + other.own.get(index).start();
                }
            }
            return value;
        }
    }

    @Nullable
    Member member(int actor) {
        return members.stream()
                .filter(member -> member.actor == actor)
                .findFirst()
                .orElse(null);
    }
}
