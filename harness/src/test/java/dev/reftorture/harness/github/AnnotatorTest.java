package dev.reftorture.harness.github;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.SourceLine;
import dev.reftorture.explorer.result.Trace;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.cell.Engine;
import dev.reftorture.harness.finding.Advice;
import dev.reftorture.harness.finding.Cause;
import dev.reftorture.harness.finding.Evidence;
import dev.reftorture.harness.supervisor.Bug;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotatorTest {
    private static final CellId CELL = new CellId("a:b", "ref.c", null, Engine.SC);

    private final Annotator annotator = new Annotator(
            Path.of("/ws/ref.c"),
            Map.of(
                    "ref.c",
                    Path.of("/ws/ref.c"),
                    "my ref.c",
                    Path.of("/ws/a,b:100%/my ref.c"),
                    "rc.h",
                    Path.of("/elsewhere/rc.h")));

    @Test
    void eachLineOfAFixGetsTheWholeFailureOnOneLine() {
        Cause cause = Cause.of("a:b", "5% at ref.c:1")
                .advised(List.of(fixAt(new SourceLine("my ref.c", 2), new SourceLine("ref.c", 3))));
        assertThat(commands(cause))
                .allMatch(command -> command.contains(",title=FAIL  a%3Ab  ref.c  sc::5%25 at ref.c:1%0A%0AOn x86"))
                .map(command -> command.replaceFirst(",title.*", ""))
                .containsExactly("::error file=a%2Cb%3A100%25/my ref.c,line=2", "::error file=ref.c,line=3");
    }

    @Test
    void withNoFixTheLastLineThatRanHasTheErrorWhateverTheSentenceNames() {
        Cause cause = Cause.of(
                "a:b",
                "Fix: ref.c:99",
                ran(IntStream.of(7, 9, 7, 8)
                        .mapToObj(line -> new SourceLine("ref.c", line))
                        .toList()));
        assertThat(commands(cause))
                .map(command -> command.replaceFirst(",title.*", ""))
                .containsExactly(
                        "::error file=ref.c,line=8", "::notice file=ref.c,line=7", "::notice file=ref.c,line=9");
    }

    @Test
    void aFailureWithNoLineGoesOnTheAdapterAndAFileOutsideTheWorkspaceIsNotNamed() {
        assertThat(commands(Cause.of("a:b", "It crashed.")))
                .containsExactly("::error file=ref.c,title=FAIL  a%3Ab  ref.c  sc::It crashed.");
        assertThat(commands(Cause.of("a:b", "It raced.", ran(List.of(new SourceLine("rc.h", 4))))))
                .singleElement()
                .asString()
                .startsWith("::error title=");
    }

    @Test
    void aLongTraceIsCutAndItsFixIsNot() {
        SourceLine line = new SourceLine("ref.c", 1);
        Cause cause = Cause.of("a:b", "It raced.", ran(Collections.nCopies(120, line)))
                .advised(List.of(fixAt(line)));
        assertThat(annotator.ofBug(new Bug(CELL, cause, null)).getFirst().message())
                .hasSizeBetween(3500, 4096)
                .contains("...\n", "Fix:    ref.c:1");
    }

    @Test
    void aCompilersErrorGoesOnItsLine() {
        assertThat(annotator.ofRefusal("cc failed:\n/ws/my ref.c:4:2: fatal error: a.h: No such file\n 4 | x"))
                .map(one -> one.command(Path.of("/ws")))
                .containsExactly("::error file=my ref.c,line=4,title=The code does not compile::a.h: No such file");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "::error::x.c fails",
                " \t::error::x",
                "a\r::add-mask::x",
                "a\n::stop-commands::x",
                "see ##[error]x"
            })
    void noTextReachesTheRunnerAsACommand(String text) {
        StringWriter log = new StringWriter();
        PrintWriter out = RunnerLog.textOnly(new PrintWriter(log));
        text.chars().forEach(character -> out.append((char) character).flush());
        out.println();
        assertThat(log.toString().lines())
                .isNotEmpty()
                .noneMatch(line -> line.strip().startsWith("::") || line.contains("##["));
        assertThat(log.toString().replaceAll("[> \\s]", "")).isEqualTo(text.replaceAll("\\s", ""));
    }

    private static Advice fixAt(SourceLine... lines) {
        return new Advice(
                Verdict.PASS,
                Advice.OnArm.FAILS,
                Stream.of(lines)
                        .map(line -> new Advice.Change(line, "relaxed -> acquire"))
                        .toList(),
                Advice.Effect.ALL_PASS,
                false);
    }

    private static Evidence ran(List<SourceLine> lines) {
        return new Evidence.Execution(new Trace(
                List.of("A"),
                IntStream.range(0, lines.size())
                        .mapToObj(index -> new Trace.Step(
                                index + 1, 0, "count 2 -> 1, as it always does here", lines.get(index), false))
                        .toList(),
                List.of()));
    }

    private List<String> commands(Cause cause) {
        return annotator.ofBug(new Bug(CELL, cause, null)).stream()
                .map(one -> one.command(Path.of("/ws")))
                .toList();
    }
}
