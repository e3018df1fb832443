package dev.reftorture.junit;

import java.util.LinkedHashMap;
import java.util.Map;
import org.assertj.core.api.Assertions;

/** What each dynamic test threw, by its name. Null is a pass. */
final class Ran {
    private Ran() {}

    static Map<String, Throwable> all(Torture torture) {
        Map<String, Throwable> thrown = new LinkedHashMap<>();
        torture.tests()
                .forEach(test ->
                        thrown.put(test.getDisplayName(), Assertions.catchThrowable(test.getExecutable()::execute)));
        return thrown;
    }
}
