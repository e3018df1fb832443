package dev.reftorture.harness.cli;

import static dev.reftorture.harness.cli.Launch.inProcess;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.reftorture.harness.cli.Launch.Ended;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.NearMiss;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine.ParseResult;

/** Durations and names as people type them. */
class TypedWordsTest {
    private static final List<String> NAMES = List.of("is-unique/read-after-unique", "inc-dec/increments", "rc11");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90s                | 90
            5m                 | 300
            1h30m              | 5400
            1H 30M 5S          | 5405
            1.5h               | 5400
            0,25m              | 15
            5 MIN              | 300
            2 hours 10 seconds | 7210
            """)
    void aDurationIsRead(String typed, long seconds) {
        assertThat(Durations.parse(typed)).isEqualTo(Duration.ofSeconds(seconds));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            90                    | Each number needs its unit
            1h30                  | Each number needs its unit
            1,500s                | could mark thousands or a fraction
            0s                    | The least is 1s
            500ms                 | such as 90s
            -5m                   | such as 90s
            30m1h                 | such as 90s
            99999999999999999999h | such as 90s
            ''                    | such as 90s
            """)
    void aDurationThatIsAmbiguousOrNoneIsRefusedWithTheCause(String typed, String cause) {
        assertThatThrownBy(() -> Durations.parse(typed)).hasMessageContainingAll("'" + typed + "'", cause);
    }

    @Test
    void commandsOptionsAndNamesAreTakenInAnyLetterCase() {
        ParseResult run =
                Main.commandLine().parseArgs("RUN", "--PROFILE", "QUICK").subcommand();
        assertThat(run.commandSpec().name()).isEqualTo("run");
        assertThat(run.matchedOption("--profile").<Object>getValue()).hasToString("QUICK");
        assertThat(Names.matching("scenario", List.of("IS-Unique", " RC1?"), NAMES, name -> name))
                .containsExactly("is-unique/read-after-unique", "rc11");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            chekc a.c                                    | check
            run --budegt 5m                              | --budget
            run --profil=quick                           | --profile
            run --profile nigthly                        | nightly
            run --engine rc1                             | rc11
            run --subject c_jna                          | c-jna
            run --scenario read-after-uniqe              | is-unique/read-after-unique
            litmus --model arm a.litmus                  | armv8
            report --expect aarch46 --out none none.json | aarch64
            """)
    void aNearMissIsRefusedWithTheRightName(String typed, String meant) {
        Ended ended = inProcess((Object[]) typed.split(" ", -1));
        assertThat(ended.exitCode()).isEqualTo(2);
        assertThat(ended.output()).contains("Did you mean " + meant + "?");
    }

    @Test
    void aWordThatIsNearNothingGetsNoSuggestion() {
        for (String typed : List.of("banana", "", "*", "x".repeat(100_000))) {
            assertThat(NearMiss.of(typed, NAMES)).isEmpty();
        }
    }
}
