package dev.reftorture.reports.results;

import java.io.Serializable;
import java.util.List;

/**
 * A variant that is broken on purpose.
 *
 * @param broken what is wrong with it, in plain words
 * @param engines the engines that must catch it
 */
public record Control(String name, String broken, List<String> engines) implements Serializable {
    public Control {
        engines = List.copyOf(engines);
    }
}
