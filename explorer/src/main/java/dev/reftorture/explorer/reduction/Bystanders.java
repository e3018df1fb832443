package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Location;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.Operation;
import dev.reftorture.explorer.source.ThreadTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Whether the rest of a whole program treats a group's members alike. One thread starts them all at once, and any that joins one joins them
 * all at once: in between it does nothing that another thread could notice. They return nothing, and nobody looks into their own memory.
 */
final class Bystanders {
    private final Scope scope;
    private final Group group;

    /** For each word, the actors that touch it, a bit for each. */
    private final NavigableMap<Long, Integer> users = new TreeMap<>();

    private final Map<Long, Long> sizes = new HashMap<>();

    Bystanders(Scope scope, Group group) {
        this.scope = scope;
        this.group = group;
        scope.graph().heap.blocks().forEach(block -> sizes.put(block.address(), block.bytes()));
        for (int actor = 0; actor < scope.graph().actors; actor++) {
            for (Node node : scope.trees().reached(actor)) {
                if (node.isAccess()) {
                    Location location = node.action.location();
                    for (long word = location.word().address;
                            word < location.address() + location.size();
                            word += Long.BYTES) {
                        users.merge(word, 1 << actor, (some, more) -> some | more);
                    }
                } else if (node.action.operation instanceof Operation.Free(long address)) {
                    users.merge(address, 1 << actor, (some, more) -> some | more);
                } else if (node.action.operation instanceof Operation.Allocate block) {
                    sizes.merge(block.address(), block.request().bytes(), Math::max);
                }
            }
        }
    }

    boolean treatAllAlike() {
        return IntStream.range(0, scope.graph().actors)
                .allMatch(actor ->
                        scope.trees().reachedLeaves(actor).stream().allMatch(leaf -> treatsAllAlike(actor, leaf)));
    }

    private boolean treatsAllAlike(int actor, Node leaf) {
        List<Group.Member> started = new ArrayList<>();
        int joined = 0;
        for (Node node : leaf.latest(leaf.index + 1)) {
            long address = addressOf(node);
            Group.Member owner = group.members().stream()
                    .filter(member -> member.owns(address))
                    .findFirst()
                    .orElse(null);
            Form form = node.action.form;
            boolean starting = started.size() % group.members().size() != 0;
            if (owner != null && owner.actor() == actor) {
                if (form == Form.SIGNAL && Wide.low(node.value) != 0) {
                    return false;
                }
            } else if (owner != null && form == Form.SIGNAL) {
                started.add(owner);
            } else if (owner != null && form == Form.AWAIT && !starting) {
                joined++;
            } else if (owner != null) {
                if (group.member(actor) != null || started.contains(owner) || !mayPrepare(actor, owner)) {
                    return false;
                }
            } else if ((starting || joined % group.members().size() != 0) && !isUnnoticed(actor, node, starting)) {
                return false;
            }
        }
        return true;
    }

    /** Only the thread that starts it may fill in a member's argument. */
    private boolean mayPrepare(int actor, Group.Member member) {
        return scope.layout().threads.parents().get(member.actor() - 1) == actor;
    }

    private boolean isUnnoticed(int actor, Node node, boolean starting) {
        return switch (node.action.operation) {
            case Operation.Access access when access.form() == Form.SIGNAL -> starting && ThreadTable.isStart(access);
            case Operation.Access access when access.form() == Form.AWAIT -> !starting;
            case Operation.Access access ->
                access.order() != MemoryOrder.SEQ_CST && isUsedOnlyBy(actor, node.action.word().address, access.size());
            case Operation.Free(long address) -> isUsedOnlyBy(actor, address, sizes.getOrDefault(address, 1L));
            case Operation.Allocate _, Operation.Question _, Operation.Use _, Operation.Note _, Operation.Exempt _ ->
                true;
            default -> false;
        };
    }

    private boolean isUsedOnlyBy(int actor, long start, long bytes) {
        return users.subMap(start, start + bytes).values().stream().allMatch(actors -> actors == 1 << actor);
    }

    private static long addressOf(Node node) {
        return switch (node.action.operation) {
            case Operation.Access access -> access.address();
            case Operation.Free(long address) -> address;
            default -> 0;
        };
    }
}
