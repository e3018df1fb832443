package dev.reftorture.explorer.litmus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.input.SavedText;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatTest {
    static final String STORE_BUFFERING = """
            C SB
            { [x] = 0; [y] = 0; }
            P0 (atomic_int* x, atomic_int* y) {
              atomic_store_explicit(x, 1, memory_order_relaxed); // café
              int r0 = atomic_load_explicit(y, memory_order_relaxed);
            }
            P1 (atomic_int* x, atomic_int* y) {
              atomic_store_explicit(y, 1, memory_order_relaxed);
              int r0 = atomic_load_explicit(x, memory_order_relaxed);
            }
            """;

    static Answer.Complete answer(String text, Model model) {
        return (Answer.Complete) Litmus.answer(text, model, Options.DEFAULT);
    }

    @Test
    void theOutputIsLaidOutAsHerdsIs() {
        assertThat(answer(STORE_BUFFERING + "exists (0:r0=0 /\\ 1:r0=0 /\\ x=1)", Model.SC)
                        .text())
                .isEqualTo("""
                Test SB Allowed
                States 3
                0:r0=0; 1:r0=1; [x]=1;
                0:r0=1; 1:r0=0; [x]=1;
                0:r0=1; 1:r0=1; [x]=1;
                No
                Witnesses
                Positive: 0 Negative: 3
                Condition exists (0:r0=0 /\\ 1:r0=0 /\\ [x]=1)
                Observation SB Never 0 3
                """);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            exists (0:r0=0 /\\ 1:r0=0)                  | Allowed   | Ok | 1 Negative: 3 | Sometimes 1 3
            ~exists (0:r0=0 /\\ 1:r0=0)                 | Forbidden | No | 3 Negative: 1 | Sometimes 1 3
            forall (0:r0=1 \\/ ~(0:r0=1))               | Required  | Ok | 4 Negative: 0 | Always 4 0
            forall 0:r0=0 => 1:r0 != 0                  | Required  | No | 3 Negative: 1 | Sometimes 3 1
            exists 0:r0=1 \\/ 1:r0=1 /\\ false          | Allowed   | Ok | 2 Negative: 2 | Sometimes 2 2
            filter (1:r0=1) exists (0:r0=1:r0)          | Allowed   | Ok | 1 Negative: 1 | Sometimes 1 1
            (* no condition *)                          | Required  | Ok | 4 Negative: 0 | Always 4 0
            """)
    void eachKindOfConditionIsJudged(
            String condition, String kind, String verdict, String witnesses, String observation) {
        assertThat(answer(STORE_BUFFERING + condition, Model.TSO).text().lines())
                .contains("Test SB " + kind, verdict, "Positive: " + witnesses, "Observation SB " + observation);
    }

    @Test
    void aStateShowsLocationsAndTheConditionButNotTheFilter() {
        assertThat(answer(STORE_BUFFERING + "locations [y;] filter (1:r0=0) exists (0:r0=0)", Model.SC)
                        .states())
                .containsExactly("0:r0=1; [y]=1;");
    }

    @Test
    void commentsTypesPointersAndBranchesAreTakenAsPeopleWriteThem() {
        String text = """
                (* before (* nested *) the header *)
                C mixed+bag
                "A description"
                Cycle=Rfe PodRR Fre
                { atomic_int x = 3; uint8_t small = 255; int *p = &data; int data = -7; 0:given = 5 }
                P0(atomic_int *x, _Atomic(uint8_t) *small, int **p, volatile int* data) {
                  int a = 1, b; /* C's own comment */
                  (* and herd's *)
                  int *q = *p;
                  if (*q < 0 && !(a - 1)) b = (*q) * -2 + given % 3; else { b = 99; }
                  if (b == 0) a = 7; else if (b >= 0x10) a <<= 2; else a = 8;
                  a++;
                  atomic_fetch_add(small, 2);
                  int seen = 0;
                  int won = atomic_compare_exchange_strong(x, &seen, 9);
                  *data = won ? 1 : seen | 4;
                }
                locations [0:a; 0:b; 0:q; small; x; data]
                """;
        assertThat(answer(text, Model.RC11).states())
                .containsExactly("0:a=5; 0:b=16; 0:q=data; [data]=7; [small]=1; [x]=3;");
    }

    @Test
    void aRaceIsUndefinedOnlyInC() {
        String text = "C racy {} P0 (int* x) { *x = 1; } P1 (int* x) { int r = *x; } exists (1:r=1)";
        assertThat(answer(text.replace(" {} ", "\n{}\n"), Model.RC11).text().lines())
                .contains("Undef", "Flag *undef*");
        assertThat(answer(text, Model.TSO).text().lines()).contains("Ok");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingAndLineEndingGivesTheSameAnswer(String encoding) {
        String text = STORE_BUFFERING + "exists (0:r0=0)\n";
        String mark = encoding.startsWith("UTF") ? Character.toString(0xFEFF) : "";
        for (String saved : List.of(text, mark + text, "\n\n" + text.replace("\n", "\r\n"), text.replace('\n', '\r'))) {
            assertThat(Litmus.answer(
                            new SavedText("t.litmus", saved.getBytes(Charset.forName(encoding))),
                            Model.RC11,
                            Options.DEFAULT))
                    .isEqualTo(answer(text, Model.RC11));
        }
    }
}
