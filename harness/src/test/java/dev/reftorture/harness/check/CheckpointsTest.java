package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.Explorer;
import dev.reftorture.explorer.program.Checkpoints;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.WholeProgram;
import dev.reftorture.explorer.result.Exploration;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.adapter.NativeCode;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.runner.explorer.Forms;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A thread that goes on from a checkpoint does what it would have done from its start. */
class CheckpointsTest {
    private static final int MOST_SCENARIOS = 12;

    private int resumedRuns;

    @ParameterizedTest(name = "{0} under {1}")
    @CsvSource(textBlock = """
            programs/long-prelude.c,                      RC11
            programs/long-prelude.c,                      ARMV8
            programs/long-prelude.c -DFIXED,              RC11
            programs/long-prelude.c -DFIXED,              ARMV8
            programs/spin-on-stack.cpp -DFIXED,           RC11
            programs/grandchild.c -DFIXED,                RC11
            programs/prints.c -DFIXED,                    RC11
            programs/lost-signal.c -DFIXED,               ARMV8
            programs/timed-wait.cpp -std=c++20 -DFIXED,   RC11
            programs/async-throws.cpp -std=c++20 -DFIXED, RC11
            designs/biased.c,                             RC11
            designs/deferred.c,                           ARMV8
            designs/weak.c,                               ARMV8
            designs/locked.c,                             RC11
            field-bugs/relaxed-decrement.c,               ARMV8
            unseen/correct-volatile-sync.c -DREFTORTURE_RELAXED_VOLATILE, RC11
            programs/spilled.c,                           ARMV8
            unseen/correct-formatting.c,                  RC11
            unseen/printf-floats.c -DFIXED,               RC11
            """)
    void aSearchFindsTheSameWithAnySpacing(String line, Engine engine) {
        NativeCode code = NativeCode.compile(Checked.sources(line), Checked.GCC);
        List<Forms> all = code.cellsUnder(engine).stream()
                .filter(cell -> !cell.isControl() && !cell.id().scenario().startsWith("limit/"))
                .flatMap(cell -> code.targets(cell.id()).stream())
                .map(target -> target.forms().apply(engine.model()))
                .toList();
        for (int index = 0; index < all.size(); index += Math.ceilDiv(all.size(), MOST_SCENARIOS)) {
            for (Forms.Form form : all.get(index).all()) {
                int before = resumedRuns;
                Object fromTheStart = explore(form, engine, Checkpoints.NEVER);
                assertThat(resumedRuns).isEqualTo(before);
                for (long spacing : new long[] {1, 23}) {
                    assertThat(explore(form, engine, spacing)).isEqualTo(fromTheStart);
                }
            }
        }
        assertThat(resumedRuns).isPositive();
    }

    private Object explore(Forms.Form form, Engine engine, long spacing) {
        Exploration found = Explorer.explore(
                (Program) watched(form.program().get()),
                engine.model(),
                Options.DEFAULT.withStrategy(usual -> usual.withCheckpointsAfter(spacing)));
        assertThat(found.limits()).isEmpty();
        return List.of(found.executions(), found.outcomes(), found.failures(), found.remarks());
    }

    /** Counts the runs that start at a checkpoint, in a program and in all that it hands out. */
    private Object watched(Object original) {
        return switch (original) {
            case WholeProgram _ -> watchedAs(WholeProgram.class, original);
            case Program _ -> watchedAs(Program.class, original);
            case Instance _ -> watchedAs(Instance.class, original);
            case Optional<?> some -> some.map(this::watched);
            case Supplier<?> copies -> (Supplier<?>) () -> watched(copies.get());
            case null, default -> original;
        };
    }

    private Object watchedAs(Class<?> type, Object original) {
        return Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {type}, (_, method, arguments) -> {
            if (method.getName().equals("actor")
                    && ((Machine) arguments[1]).managed().checkpoints().start() != null) {
                resumedRuns++;
            }
            try {
                return watched(method.invoke(original, arguments));
            } catch (InvocationTargetException thrown) {
                throw thrown.getCause();
            }
        });
    }
}
