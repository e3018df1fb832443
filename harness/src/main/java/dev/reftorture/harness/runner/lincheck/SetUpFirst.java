package dev.reftorture.harness.runner.lincheck;

import dev.reftorture.subjects.jvm.StrongCalls;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.CTestStructure;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.execution.RandomExecutionGenerator;
import org.jetbrains.lincheck.datastructures.CTestConfiguration;
import org.jetbrains.lincheck.datastructures.RandomProvider;

/** Lincheck's random scenarios, each after the set-up that an adapter's specification needs. */
public final class SetUpFirst extends RandomExecutionGenerator {
    public SetUpFirst(CTestConfiguration configuration, CTestStructure structure, RandomProvider random) {
        super(configuration, structure, random);
    }

    /** Empty for a built-in specification, which its constructor sets up. */
    static List<Actor> callsOf(Class<?> specification) {
        try {
            return StrongCalls.class.isAssignableFrom(specification)
                    ? List.of(new Actor(specification.getMethod("setUp"), List.of()))
                    : List.of();
        } catch (NoSuchMethodException e) {
            throw new LinkageError(specification + " has no set-up", e);
        }
    }

    @Override
    public ExecutionScenario nextExecution() {
        ExecutionScenario random = super.nextExecution();
        return new ExecutionScenario(
                callsOf(testConfiguration.getTestClass()),
                random.getParallelExecution(),
                random.getPostExecution(),
                random.getValidationFunction());
    }
}
