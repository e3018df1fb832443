package dev.reftorture.scenarios;

import dev.reftorture.runtime.Control;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a jcstress class or a Lincheck specification as a scenario, and says what makes its pass count. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Scenario {
    /** As {@code family/name}. */
    String id();

    String claim();

    /** The controls that must fail this scenario, in each engine that can see their kind of flaw. */
    Control[] catches() default {};

    /** Controls under which the claim still holds. They are run to show that it does. */
    Control[] holdsUnder() default {};

    /** Whether the smoke profile runs it. */
    boolean smoke() default false;
}
