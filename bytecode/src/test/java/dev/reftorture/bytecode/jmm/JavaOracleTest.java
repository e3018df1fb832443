package dev.reftorture.bytecode.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.explorer.oracle.Instruction;
import dev.reftorture.explorer.oracle.Oracle;
import dev.reftorture.explorer.oracle.RandomProgram;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Model;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Seeded random programs, compiled by javac and interpreted under jmm, against the brute-force oracle. */
class JavaOracleTest {
    /** A longer run, {@code -Dreftorture.programs=10000}, meets a known difference that {@link PlainAccessTest} lists. */
    private static final int PROGRAMS = Integer.getInteger("reftorture.programs", 1000);

    private record Sample(ProgramInJava program, JavaSource source, Set<String> outcomes) {}

    private static final List<Sample> samples = new ArrayList<>();

    @BeforeAll
    static void interpretEachProgram(@TempDir Path folder) throws IOException {
        List<ProgramInJava> programs =
                IntStream.range(0, PROGRAMS).mapToObj(RandomJava::generate).toList();
        List<JavaSource> sources = IntStream.range(0, PROGRAMS)
                .mapToObj(seed -> programs.get(seed).source("Seed" + seed))
                .toList();
        try (URLClassLoader loader = Javac.compile(sources, folder)) {
            JavaCode code = new JavaCode(loader);
            for (int seed = 0; seed < PROGRAMS; seed++) {
                JavaSource source = sources.get(seed);
                Set<String> outcomes = new GeneratedProgram(source, ProgramInJava::spell, code, Model.JMM).outcomes();
                samples.add(new Sample(programs.get(seed), source, outcomes));
            }
        }
    }

    @Test
    void eachProgramHasTheOutcomesThatTheAxiomsAllow() {
        List<String> mismatches = new ArrayList<>();
        for (Sample sample : samples) {
            Set<String> allowed = allowed(sample.program().forOracle(), Model.JMM);
            if (!allowed.equals(sample.outcomes())) {
                mismatches.add("%smissed: %s%nforbidden: %s%n"
                        .formatted(
                                sample.source().text(),
                                minus(allowed, sample.outcomes()),
                                minus(sample.outcomes(), allowed)));
            }
        }
        assertThat(String.join("\n", mismatches)).isEmpty();
    }

    /** Shows that the comparison can fail. C's relaxed reads are coherent, and its fences order no plain access. */
    @ParameterizedTest
    @EnumSource(names = {"RELAXED", "PLAIN"})
    void rc11DisagreesOnSomeProgramWhicheverOrderStandsForPlain(MemoryOrder order) {
        assertThat(samples.stream()
                        .anyMatch(sample -> !allowed(
                                        withPlainAs(order, sample.program().forOracle()), Model.RC11)
                                .equals(sample.outcomes())))
                .isTrue();
    }

    /** The front end keeps such a location from the search at first, and must then start again. */
    @Test
    void manyProgramsShareALocationOnlyOnSomePaths() {
        long count = samples.stream()
                .map(sample -> sample.program().forOracle())
                .filter(program -> IntStream.range(0, program.locations())
                        .anyMatch(location -> isSharedOnlyBehindABranch(program, location)))
                .count();
        assertThat(count).isGreaterThan(PROGRAMS / 10);
    }

    private static boolean isSharedOnlyBehindABranch(RandomProgram program, int location) {
        Predicate<Instruction> touches = it -> it.location() == location && it.kind() != Instruction.Kind.FENCE;
        return program.writesTo(location) > 0
                && threadsWith(program, touches) > 1
                && threadsWith(program, touches.and(it -> it.guard() < 0)) <= 1;
    }

    private static long threadsWith(RandomProgram program, Predicate<Instruction> wanted) {
        return program.threads().stream()
                .filter(code -> code.stream().anyMatch(wanted))
                .count();
    }

    private static RandomProgram withPlainAs(MemoryOrder order, RandomProgram program) {
        return new RandomProgram(
                program.threads().stream()
                        .map(code -> code.stream()
                                .map(it -> it.order() == MemoryOrder.UNORDERED ? it.withOrder(order) : it)
                                .toList())
                        .toList(),
                program.locations());
    }

    private static Set<String> allowed(RandomProgram program, Model model) {
        return new Oracle(program, model).outcomes.keySet();
    }

    private static Set<String> minus(Set<String> all, Set<String> others) {
        Set<String> rest = new TreeSet<>(all);
        rest.removeAll(others);
        return rest;
    }
}
