package dev.reftorture.probe;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** The functions that the probe stands in for, by name. */
final class Imports {
    private final Map<String, Import> byName;
    private final UnaryOperator<Call> view;

    /** A function whose result is 0, or that has none. */
    @FunctionalInterface
    interface Action {
        void on(Call call);
    }

    Imports() {
        this(new HashMap<>(), UnaryOperator.identity());
        AccessHooks.addTo(this);
        AtomicHooks.addTo(this);
        Allocators.addTo(this);
        ByteFunctions.addTo(this);
        Imports insideLibrary = new Imports(byName, Call::insideLibrary);
        Locks.addTo(insideLibrary);
        Waits.addTo(insideLibrary);
        ThreadFunctions.addTo(this);
        Diagnostics.addTo(this);
    }

    private Imports(Map<String, Import> byName, UnaryOperator<Call> view) {
        this.byName = byName;
        this.view = view;
    }

    /** The names are separated by spaces. */
    void function(String names, Import.Answer answer) {
        add(names, new Import.Modelled(call -> answer.to(view.apply(call))));
    }

    void procedure(String names, Action action) {
        function(names, returningZero(action));
    }

    void hook(String names, Action action) {
        add(names, new Import.Hook(returningZero(action)));
    }

    void add(String names, Import behaviour) {
        for (String name : names.split(" ", -1)) {
            byName.put(name, behaviour);
        }
    }

    Optional<Import> find(String name) {
        return Optional.ofNullable(byName.get(name))
                .or(() -> AtomicHooks.unsupported(name))
                .or(() -> Diagnostics.streamOutput(name));
    }

    private static Import.Answer returningZero(Action action) {
        return call -> {
            action.on(call);
            return 0;
        };
    }
}
