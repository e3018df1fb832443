package dev.reftorture.harness.designs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchTest {
    private static final Patch PATCH = new Patch("p", "--- f\n+++ f\n@@ -1,2 +1,2 @@\n a\n-b\n+c\n");

    @Test
    void aHunkIsFoundWhereverItsTextHasMoved() {
        assertThat(PATCH.applyTo("b\n\na\nb\nz\n")).isEqualTo("b\n\na\nc\nz\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a\nx\n", "a\nb\na\nb\n"})
    void aHunkThatFitsNowhereOrTwiceIsRefused(String source) {
        assertThatThrownBy(() -> PATCH.applyTo(source)).hasMessageContaining("exactly one place");
    }
}
