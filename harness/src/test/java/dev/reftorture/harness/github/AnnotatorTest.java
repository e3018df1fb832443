package dev.reftorture.harness.github;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AnnotatorTest {
    private final Annotator annotator = new Annotator(
            Path.of("/ws/ref.c"),
            Map.of("ref.c", "/ws/ref.c", "my ref.c", "/ws/a,b:100%/my ref.c", "rc.h", "/elsewhere/rc.h"));

    @Test
    void eachLineOfAFixGetsTheWholeFailureOnOneLine() {
        assertThat(commands(annotator.ofFailure("FAIL  a:b\n5% at ref.c:1\r\nFix:    my ref.c:2\n   and  ref.c:3\n")))
                .containsExactly(
                        "::error file=a%2Cb%3A100%25/my ref.c,line=2,title=FAIL  a%3Ab"
                                + "::5%25 at ref.c:1%0D%0AFix:    my ref.c:2%0A   and  ref.c:3",
                        "::error file=ref.c,line=3,title=FAIL  a%3Ab"
                                + "::5%25 at ref.c:1%0D%0AFix:    my ref.c:2%0A   and  ref.c:3");
    }

    @Test
    void withNoFixTheLastLineThatRanHasTheError() {
        assertThat(commands(annotator.ofFailure("FAIL\nref.c:7 ref.c:9 ref.c:7 ref.c:8 xref.c:1")))
                .map(command -> command.replaceFirst(",title.*", ""))
                .containsExactly(
                        "::error file=ref.c,line=8", "::notice file=ref.c,line=7", "::notice file=ref.c,line=9");
    }

    @Test
    void aFailureWithNoLineGoesOnTheAdapterAndAFileOutsideTheWorkspaceIsNotNamed() {
        assertThat(commands(annotator.ofFailure("FAIL\nIt crashed.")))
                .containsExactly("::error file=ref.c,title=FAIL::It crashed.");
        assertThat(commands(annotator.ofFailure("FAIL\nrc.h:4"))).containsExactly("::error title=FAIL::rc.h:4");
    }

    @Test
    void aCompilersErrorGoesOnItsLine() {
        assertThat(commands(
                        annotator.ofRefusal("cc failed:\n/ws/my ref.c:4:2: fatal error: a.h: No such file\n 4 | x")))
                .containsExactly("::error file=my ref.c,line=4,title=The code does not compile::a.h: No such file");
    }

    private static List<String> commands(List<Annotation> annotations) {
        return annotations.stream().map(one -> one.command(Path.of("/ws"))).toList();
    }
}
