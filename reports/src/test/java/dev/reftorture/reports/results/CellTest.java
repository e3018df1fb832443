package dev.reftorture.reports.results;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTest {
    @ParameterizedTest
    @CsvSource({
        "PASS, MUST_PASS, HARDWARE, PASSED",
        "FAIL, MUST_PASS, HARDWARE, DEFECT",
        "FAIL, MUST_FAIL, MODELLED, CAUGHT",
        "FAIL, MAY_FAIL, HARDWARE, CAUGHT",
        "PASS, MUST_FAIL, MODELLED, ESCAPED",
        "PASS, MUST_FAIL, HARDWARE, INCONCLUSIVE",
        "PASS, MAY_FAIL, MODELLED, NOT_OBSERVED",
        "INCONCLUSIVE, MAY_FAIL, MODELLED, INCONCLUSIVE",
        "NOT_RUN, MUST_PASS, HARDWARE, UNFINISHED"
    })
    void aVerdictIsReadAgainstItsExpectation(Verdict verdict, Expectation expected, Basis basis, Status status) {
        Cell cell = Cell.builder("host", "a/b", "c", null, "engine", basis)
                .verdict(verdict)
                .expected(expected)
                .build();
        assertThat(cell.status()).isEqualTo(status);
        assertThat(cell.toBuilder().build()).isEqualTo(cell);
    }
}
