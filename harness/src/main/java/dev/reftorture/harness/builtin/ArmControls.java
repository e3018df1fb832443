package dev.reftorture.harness.builtin;

import dev.reftorture.runtime.Control;
import java.util.Map;
import java.util.Set;

/** Where Arm's model lets an ordering control do harm. Elsewhere the race is C11's alone, and only rc11 sees it. */
public final class ArmControls {
    /** Here only a write or a free could do harm, and no core lets those pass the branch on the count. */
    private static final Map<Control, Set<String>> HIDDEN_BY_A_BRANCH = Map.of(
            Control.NO_ACQUIRE_FENCE,
                    Set.of(
                            "final-decrement/last-read-comes-first",
                            "final-decrement/element-read-comes-first",
                            "slice/released-in-either-order",
                            "cascade/shared-tail"),
            Control.RELAXED_UNIQUE,
                    Set.of("is-unique/write-after-unique", "is-unique/write-after-three-leave", "cow/two-sets"));

    /** Here an owner's only other access reads the address that it then decrements, which no core can do earlier. */
    private static final Map<Control, Set<String>> HIDDEN_BY_AN_ADDRESS =
            Map.of(Control.RELAXED_DECREMENT, Set.of("cascade/shared-tail"));

    private ArmControls() {}

    /** Whether a scenario that catches this control under rc11 passes it under armv8. */
    public static boolean hides(Control control, String scenario, SubjectName subject) {
        // The twin's decrement acquires and releases, whatever order it names.
        boolean aboutTheDecrement = control == Control.RELAXED_DECREMENT || control == Control.NO_ACQUIRE_FENCE;
        return (subject == SubjectName.JAVA && aboutTheDecrement)
                || HIDDEN_BY_A_BRANCH.getOrDefault(control, Set.of()).contains(scenario)
                || HIDDEN_BY_AN_ADDRESS.getOrDefault(control, Set.of()).contains(scenario);
    }
}
