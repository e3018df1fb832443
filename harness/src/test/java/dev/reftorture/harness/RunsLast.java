package dev.reftorture.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;

/**
 * The other tests run two at a time, before the jars are made. This one runs after that and alone, since it needs the
 * jars, or two cores for its threads to collide on.
 */
@Tag("last")
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface RunsLast {}
