package dev.reftorture.harness.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.harness.cell.Engine;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Status;
import dev.reftorture.reports.results.Verdict;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Reference counts of many kinds, each correct as it stands and broken in one way by each macro. */
class DesignsTest {
    @TempDir
    private Path out;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "designs/weak.c",
                "designs/packed.c",
                "designs/locked.c -DWITH_WEAK",
                "designs/locked.c -DSPIN",
                "designs/locked.c -DSPIN_ON_FLAG -DWITH_WEAK",
                "designs/locked.c -DTICKET",
                "designs/locked.c -DREAD_WRITE",
                "designs/biased.c -O3",
                "designs/deferred.c -O0",
                "designs/pool.c",
                "designs/side-table.c",
                "designs/saturating.c",
                "designs/intrusive.cpp -std=c++17",
                "designs/simple.c -DIN_RETAIN=printf(\"%p\",ref)",
                "../runtime-native/src/main/c/adapter/template.cpp",
                "../examples/boost/ref.cpp"
            })
    void correctCodePassesEveryScenario(String line) {
        assertThat(check(line).verdicts()).containsExactly(Verdict.PASS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"designs/weak.c", "designs/deferred.c", "designs/intrusive.cpp -std=c++17"})
    void correctCodePassesUnderClangToo(String line) {
        assertThat(new Checked(Checked.sources(line), Checked.CLANG, Engine.RC11, out).verdicts())
                .containsExactly(Verdict.PASS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            weak.c -DWEAK_RELEASE=memory_order_relaxed        | weak.c:83  relaxed -> acq_rel
            weak.c -DWEAK_DROPPED_FIRST                       | Use after free
            weak.c -DUPGRADE_ADDS_AND_UNDOES                  | dead/upgrade+upgrade
            weak.c -DUPGRADE_TRIES_ONCE                       | An upgrade failed
            weak.c -DBLOCK_NEVER_FREED                        | Leak: object, allocated at weak.c:24
            weak.c -DUNIQUE_IGNORES_WEAK                      | is-unique+upgrade
            weak.c -DUNIQUE_WEAK_THEN_STRONG                  | is-unique+round-trip
            weak.c -DUNIQUE_STRONG_THEN_WEAK                  | is-unique+upgrade-then-drop
            packed.c -DUPGRADE_FORGETS_IMMORTAL               | immortal/upgrade
            locked.c -DTESTS_OUTSIDE_LOCK                     | Data race on count
            locked.c -DRETURNS_LOCKED                         | Deadlock
            locked.c -DREAD_WRITE -DONLY_READ_LOCKED          | Data race on count
            biased.c -DEVERYONE_IS_OWNER                      | .from-a
            biased.c -DFREES_BEFORE_MERGE                     | .self-served
            biased.c -DNO_MERGE_AT_THREAD_END                 | never destroyed
            deferred.c -DDROPS_DUPLICATES                     | never destroyed
            deferred.c -DKEEPS_OLD_BUFFER                     | Use after free
            pool.c -DNO_TAG                                   | recycled/create-two+create-two
            pool.c -DNO_GENERATION                            | create+upgrade
            pool.c -DNOT_CLEARED                              | payload[0] is not 0
            pool.c -DPUSH=memory_order_relaxed                | pool.c:62  relaxed -> release
            side-table.c -DLOST_THE_RACE=memory_order_relaxed | side-table.c:60  relaxed -> acquire on failure
            side-table.c -DTABLE_STORED_BLINDLY               | downgrade+downgrade
            side-table.c -DLOCK_TAKEN_FOR_PROOF_OF_LIFE       | release+upgrade
            saturating.c -DSTUCK=6                            | crowded/
            intrusive.cpp -DDECREMENT=std::memory_order_release | intrusive.cpp:33  release -> acq_rel
            simple.c -DSECOND_READ                            | Use after free of count
            simple.c -DLOAD_THEN_STORE                        | never destroyed
            simple.c -DUNIQUE_AT=2                            | told that it is unique
            simple.c -DUNIQUE_AT=0                            | only reference is not unique
            simple.c -DIN_RETAIN=for(;;)                      | an endless loop
            simple.c -DIN_RETAIN=for(;;)sleep(1)              | an endless loop
            simple.c -DIN_RETAIN=__builtin_trap()             | a crash with SIG
            simple.c -DIN_RETAIN=assert(o->count<3)           | assert(o->count<3) failed
            """)
    void eachBugIsCaughtAndToldOnce(String line, String expected) {
        assertThat(check("designs/" + line).causes).singleElement().asString().contains(expected);
    }

    @Test
    void twoBugsAreTwoCausesAndOnlyTheOneOfOrderHasAFix() {
        Checked checked = check("designs/weak.c -DUNIQUE_LOAD=memory_order_relaxed -DUPGRADE_ADDS_AND_UNDOES");
        assertThat(checked.causes).hasSize(2);
        assertThat(checked.causes.get(0)).contains("tso fails").doesNotContain("Fix:");
        assertThat(checked.causes.get(1))
                .contains("tso passes", "weak.c:101  relaxed -> acquire  (cures this failure; others remain)");
    }

    @Test
    void bothEndsOfOneMissingOrderingAreOneFix() {
        Checked checked =
                check("designs/locked.c -DSPIN -DSPIN_LOCK=memory_order_relaxed -DSPIN_UNLOCK=memory_order_relaxed");
        assertThat(checked.causes).singleElement().asString().contains("""
                Fix:    locked.c:15  relaxed -> acquire
                   and  locked.c:18  relaxed -> release  (all scenarios then pass)
                """);
    }

    @Test
    void anAtomicSharedPtrGetsAVerdictAsASlot() {
        // Whether it is right depends on the version of libstdc++.
        assertThat(check("../examples/atomic-shared-ptr/ref.cpp -std=c++20")
                        .cells
                        .get("slot/load+clear")
                        .verdict())
                .isIn(Verdict.PASS, Verdict.FAIL);
    }

    @Test
    void boostsThreadUnsafeCounterFailsAtTheAdaptersOwnLine() {
        assertThat(check("../examples/boost/ref.cpp -DCOUNTER=boost::thread_unsafe_counter").causes)
                .singleElement()
                .asString()
                .contains("Data race on m_ref_counter", "ref.cpp:")
                .doesNotContain(".hpp");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            designs/simple.c -DIN_RETAIN=read(-1,o,0)                | a read from a file descriptor
            designs/simple.c -DIN_RETAIN=__asm__(".byte\\t15,1,0xf8") | the instruction swapgs
            designs/simple.c -DIN_RETAIN=pthread_create(0,0,0,0)     | a thread that the code starts itself
            """)
    void whatTheProbeCannotSeeIsInconclusiveWithItsPlace(String line, String what) {
        Checked checked = check(line);
        Cell retaining = checked.cells.get("shared/release+retain");
        assertThat(retaining.verdict()).isEqualTo(Verdict.INCONCLUSIVE);
        assertThat(retaining.reason()).contains(what, "simple.c:34");
        assertThat(checked.causes).isEmpty();
    }

    @Test
    void aPassSaysWhereUniquenessWasNeverTrueAndWhichAtomicsNothingReached() {
        Checked checked = check("designs/cautious.c");
        assertThat(checked.verdicts()).containsExactly(Verdict.PASS);
        assertThat(String.join("\n", checked.notes))
                .contains(
                        "never true in shared/release+is-unique",
                        "shared accesses at cautious.c:39",
                        "torture_statistics");
    }

    @Test
    void noSearchStartsOnceTheBudgetIsSpent() {
        assertThat(new Checked(Checked.sources("designs/simple.c"), Checked.GCC, Engine.RC11, out, Duration.ZERO)
                        .cells.values())
                .isNotEmpty()
                .allMatch(cell -> cell.status() == Status.UNFINISHED && cell.samples() == 0);
    }

    private Checked check(String line) {
        return new Checked(Checked.sources(line), Checked.GCC, Engine.RC11, out);
    }
}
