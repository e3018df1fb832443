package dev.reftorture.scenarios.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UniquenessTest {
    @ParameterizedTest
    @CsvSource({"true,true,true", "true,false,true", "false,false,true", "false,true,false"})
    void onlyAFalsePositiveDiffersFromTheModel(boolean soleOwner, boolean answer, boolean matches) {
        assertThat(Uniqueness.inModel(soleOwner).equals(Uniqueness.answered(answer)))
                .isEqualTo(matches);
        assertThat(Uniqueness.answered(answer).equals(Uniqueness.inModel(soleOwner)))
                .isEqualTo(matches);
    }
}
