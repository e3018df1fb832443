package dev.reftorture.harness.orderings;

import dev.reftorture.probe.compile.CrossCompiler;
import dev.reftorture.reports.results.CompiledOrdering;
import dev.reftorture.runtime.Control;
import dev.reftorture.subjects.builtin.RuntimeSources;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the runtime's atomic steps compile to, as they are and under each ordering control. */
public final class Orderings {
    /** A function of {@code orderings/steps.c}. */
    private record Step(String operation, String function) {}

    private static final List<Step> STEPS = List.of(
            new Step("increment", "increment"),
            new Step("decrement", "decrement"),
            new Step("final fence", "final_fence"),
            new Step("write-once compare-and-swap", "write_once"),
            new Step("is_unique", "is_unique"));

    private Orderings() {}

    /** Leaves out a target whose compiler is not installed. */
    public static List<CompiledOrdering> compile() {
        List<CompilerTarget> targets =
                CompilerTarget.ALL.stream().filter(CompilerTarget::isInstalled).toList();
        List<CompiledOrdering> defaults = compile(targets, null);
        List<CompiledOrdering> all = new ArrayList<>(defaults);
        for (Control control : Control.values()) {
            if (control.flaw() == Control.Flaw.ORDERING) {
                all.addAll(changedSteps(compile(targets, control), defaults));
            }
        }
        return List.copyOf(all);
    }

    /** The steps that differ on some target, on every target. Where none differs, that is worth seeing for all. */
    private static List<CompiledOrdering> changedSteps(List<CompiledOrdering> broken, List<CompiledOrdering> defaults) {
        List<String> changed = new ArrayList<>();
        for (int index = 0; index < broken.size(); index++) {
            if (!broken.get(index).instructions().equals(defaults.get(index).instructions())) {
                changed.add(broken.get(index).operation());
            }
        }
        return broken.stream()
                .filter(ordering -> changed.isEmpty() || changed.contains(ordering.operation()))
                .toList();
    }

    private static List<CompiledOrdering> compile(List<CompilerTarget> targets, @Nullable Control control) {
        return targets.parallelStream()
                .flatMap(target -> compile(target, control))
                .toList();
    }

    private static Stream<CompiledOrdering> compile(CompilerTarget target, @Nullable Control control) {
        String assembly = new CrossCompiler(target.tools(), target.flags()).assembly(RuntimeSources.steps(control));
        return STEPS.stream()
                .map(step -> new CompiledOrdering(
                        step.operation,
                        control == null ? null : control.id(),
                        target.name(),
                        Instructions.of(step.function, assembly)));
    }
}
