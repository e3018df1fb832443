package dev.reftorture.protocol;

import java.time.Duration;
import java.util.List;

/**
 * What the user asked for.
 *
 * @param adapter the binary name of its class
 * @param engines names of constants. None leave the choice to the driver.
 * @param globs none select every scenario
 * @param jvmFlags for the children: those of the test JVM that are passed on, and then the user's
 */
public record Settings(
        String adapter,
        List<String> engines,
        List<String> globs,
        Duration timeout,
        Duration stressTime,
        List<String> jvmFlags,
        boolean strict) {}
