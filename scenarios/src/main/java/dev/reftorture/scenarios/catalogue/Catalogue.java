package dev.reftorture.scenarios.catalogue;

import dev.reftorture.scenarios.Scenario;
import dev.reftorture.scenarios.lincheck.FinalDecrementSpec;
import dev.reftorture.scenarios.lincheck.IncDecSpec;
import dev.reftorture.scenarios.lincheck.IsUniqueSpec;
import dev.reftorture.scenarios.lincheck.WriteOnceSpec;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The built-in scenarios. */
public final class Catalogue {
    private static final List<Class<?>> SPECIFICATIONS =
            List.of(IncDecSpec.class, FinalDecrementSpec.class, WriteOnceSpec.class, IsUniqueSpec.class);

    private static final List<ListedTest> LISTED = ListedTest.builtIn();

    private Catalogue() {}

    /** Each jcstress class that is marked as a {@link Scenario}, and each Lincheck specification, in order of id. */
    public static List<ScenarioClass> all() {
        return Stream.concat(LISTED.stream().map(Catalogue::load), SPECIFICATIONS.stream())
                .filter(type -> type.isAnnotationPresent(Scenario.class))
                .map(ScenarioClass::new)
                .sorted(Comparator.comparing(ScenarioClass::id))
                .toList();
    }

    static ListedTest listed(Class<?> type) {
        return LISTED.stream()
                .filter(test -> test.binaryName().equals(type.getName()))
                .findFirst()
                .orElseThrow();
    }

    private static Class<?> load(ListedTest test) {
        try {
            return Class.forName(test.binaryName(), false, Catalogue.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(
                    "The build lists " + test.binaryName() + " but lacks it. Run make clean build.", e);
        }
    }
}
