package dev.reftorture.probe;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The functions that the probe answers itself, by name. Each stands for something that instructions cannot tell: an
 * order, a block, a wait or an owner. Whatever is not here is interpreted.
 */
final class Imports {
    private final Map<String, Answer> byName;
    private final boolean insideLibrary;

    @FunctionalInterface
    interface Answer {
        long to(Call call);
    }

    /** A function whose result is 0, or that has none. */
    @FunctionalInterface
    interface Action {
        void on(Call call);
    }

    Imports() {
        this(new HashMap<>(), false);
        AccessHooks.addTo(this);
        AtomicHooks.addTo(this);
        Allocators.addTo(this);
        ByteFunctions.addTo(this);
        ByteSearches.addTo(this);
        ThreadFunctions.addTo(this);
        Diagnostics.addTo(this);
        LoaderFunctions.addTo(this);
        Spawning.addTo(this);
        Exits.addTo(this);
        Imports library = new Imports(byName, true);
        Mutexes.addTo(library);
        Locks.addTo(library);
        Waits.addTo(library);
        Barriers.addTo(library);
        Processors.addTo(library);
        Clock.addTo(library);
        RandomNumbers.addTo(library);
    }

    private Imports(Map<String, Answer> byName, boolean insideLibrary) {
        this.byName = byName;
        this.insideLibrary = insideLibrary;
    }

    /** The names are separated by spaces. */
    void function(String names, Answer answer) {
        Answer seen = insideLibrary ? call -> answer.to(call.insideLibrary()) : answer;
        for (String name : names.split(" ", -1)) {
            add(name, seen);
        }
    }

    void procedure(String names, Action action) {
        function(names, call -> {
            action.on(call);
            return 0;
        });
    }

    /** Each of these takes the verdict from the execution, and then returns this result. */
    void unseen(String names, String what, long result) {
        for (String name : names.split(" ", -1)) {
            add(name, call -> {
                call.place().passOver(what + " (" + name + ")");
                return result;
            });
        }
    }

    /** Answers for a whole program in place of what is there, which stays for any other code. */
    void inAProgram(String names, Answer answer) {
        for (String name : names.split(" ", -1)) {
            Answer otherwise = find(name);
            add(name, call -> (call.thread().process.breakage == null ? otherwise : answer).to(call));
        }
    }

    void add(String name, Answer answer) {
        byName.put(name, answer);
    }

    Set<String> names() {
        return Collections.unmodifiableSet(byName.keySet());
    }

    Answer find(String name) {
        return requireNonNull(byName.get(name));
    }
}
