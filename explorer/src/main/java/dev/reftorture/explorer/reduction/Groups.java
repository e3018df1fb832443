package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.program.Allocation;
import dev.reftorture.explorer.program.Block;
import dev.reftorture.explorer.program.Range;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.source.Form;
import dev.reftorture.explorer.source.Node;
import dev.reftorture.explorer.source.ThreadTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the threads that are alike: each does what the others do on the same values, and no other thread tells them apart. */
final class Groups {
    private final Scope scope;

    /** Each way in which a thread has been started. */
    private final Map<Integer, Set<Start>> starts = new HashMap<>();

    /** @param block the one that starts at the argument, if any */
    private record Start(long value, @Nullable Range block, Map<Long, Long> contents) {}

    Groups(Scope scope) {
        this.scope = scope;
    }

    /** Takes the newest event, the first time that it occurs. */
    void observe(Node node) {
        if (node.action.form == Form.SIGNAL && ThreadTable.isStart(node.action.access())) {
            Block block = scope.graph().heap.startingAt(Wide.high(node.value));
            Map<Long, Long> contents = new HashMap<>();
            if (block != null) {
                scope.layout()
                        .wordsIn(block.address(), block.bytes())
                        .forEach(word -> contents.put(
                                word.address - block.address(), scope.contents().latest(word)));
                contents.values()
                        .removeIf(value -> value == (block.request().zeroed() ? 0 : Allocation.UNDEFINED_WORD));
            }
            starts.computeIfAbsent(ThreadTable.threadOf(node.action.access()), _ -> new LinkedHashSet<>())
                    .add(new Start(
                            node.value, block == null ? null : new Range(block.address(), block.bytes()), contents));
        }
    }

    /** By what has been seen so far. */
    List<Group> find() {
        List<List<Integer>> alike = new ArrayList<>();
        boolean whole = scope.program() instanceof WholeProgram;
        for (int actor = 0;
                actor < scope.graph().actors && (whole || scope.program().finishOnlyReads());
                actor++) {
            int next = actor;
            if (!whole || starts.containsKey(actor)) {
                alike.stream()
                        .filter(actors -> areMirrors(groupOf(List.of(actors.getFirst(), next))))
                        .findFirst()
                        .ifPresentOrElse(actors -> actors.add(next), () -> alike.add(new ArrayList<>(List.of(next))));
            }
        }
        return alike.stream()
                .filter(actors -> actors.size() > 1)
                .map(this::groupOf)
                .filter(this::holds)
                .toList();
    }

    /** Gives each member's tree all the others' paths. */
    boolean holds(Group group) {
        return areMirrors(group)
                && (!(scope.program() instanceof WholeProgram)
                        || (group.members().stream().allMatch(this::isAlwaysStartedSo)
                                && new Bystanders(scope, group).treatAllAlike()));
    }

    private boolean areMirrors(Group group) {
        Group.Member first = group.members().getFirst();
        List<Group.Member> others = group.members().subList(1, group.members().size());
        return others.stream().allMatch(other -> other.argument().equals(first.argument()) && copies(other, first))
                && others.stream().allMatch(other -> copies(first, other));
    }

    private boolean copies(Group.Member from, Group.Member to) {
        Mirror mirror = new Mirror(scope.trees(), from, to);
        return scope.trees().reachedLeaves(from.actor()).stream().allMatch(leaf -> mirror.twinOf(leaf) != null);
    }

    private boolean isAlwaysStartedSo(Group.Member member) {
        return starts.getOrDefault(member.actor(), Set.of()).stream()
                .allMatch(start -> start.value == member.start()
                        && (!member.owns(Wide.high(start.value)) || start.contents.equals(member.argument())));
    }

    /** Blocks of one size that are handed to one thread each, as {@code std::thread} does, are those threads' own. */
    private Group groupOf(List<Integer> actors) {
        if (!(scope.program() instanceof WholeProgram program)) {
            return new Group(actors.stream()
                    .map(actor -> new Group.Member(actor, 0, List.of(), Map.of()))
                    .toList());
        }
        List<Range> blocks = actors.stream()
                .flatMap(actor -> Stream.ofNullable(startOf(actor).block))
                .distinct()
                .toList();
        boolean ownBlocks = blocks.size() == actors.size()
                && blocks.stream().map(Range::bytes).distinct().count() == 1;
        List<Group.Member> members = new ArrayList<>();
        for (int actor : actors) {
            List<Range> own = new ArrayList<>(
                    List.of(ThreadTable.wordsOf(actor), scope.trees().heapOf(actor), program.threadLocalsOf(actor)));
            own.addAll(ownBlocks ? List.of(blocks.get(members.size())) : List.of());
            members.add(
                    new Group.Member(actor, startOf(actor).value, own, ownBlocks ? startOf(actor).contents : Map.of()));
        }
        return new Group(members);
    }

    private Start startOf(int actor) {
        return Objects.requireNonNull(starts.get(actor)).iterator().next();
    }
}
