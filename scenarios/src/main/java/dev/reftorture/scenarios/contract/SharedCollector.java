package dev.reftorture.scenarios.contract;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The host of one sample under stress, for code with a collector. Thousands of samples are alive at once and share
 * that collector, so one sample's call destroys the objects of others. Each destruction is noted for the sample that
 * made the object, whose main thread then counts it as its own.
 */
final class SharedCollector<R> implements AdapterHost<R> {
    /** Held to set up and to finish, since the last collection must run alone. No actor runs at those times. */
    static final Object ALONE = new Object();

    private static final Map<Payload, SharedCollector<?>> MAKERS = new ConcurrentHashMap<>();

    private final Function<Consumer<Payload>, Adapter<R>> adapters;
    private final Queue<Payload> made = new ConcurrentLinkedQueue<>();
    private final Queue<Payload> destroyed = new ConcurrentLinkedQueue<>();

    SharedCollector(Function<Consumer<Payload>, Adapter<R>> adapters) {
        this.adapters = adapters;
    }

    /** jcstress ends with samples that it has set up and never runs. */
    static void forgetAll() {
        MAKERS.clear();
    }

    @Override
    public Adapter<R> adapterFor(ThreadName thread, Consumer<Payload> ownDestructions) {
        return adapters.apply(SharedCollector::note);
    }

    @Override
    public void violated(Violation violation, String sentence) {
        // The outcome names it.
    }

    @Override
    public void created(Payload payload) {
        made.add(payload);
        MAKERS.put(payload, this);
    }

    @Override
    public List<Payload> destroyedElsewhere() {
        made.forEach(payload -> MAKERS.remove(payload, this));
        return List.copyOf(destroyed);
    }

    private static void note(Payload payload) {
        Copy copy = new Copy(payload);
        for (int word = 0; word < Payload.WORDS; word++) {
            payload.write(word, Payload.DESTROYED);
        }
        SharedCollector<?> maker = MAKERS.get(payload);
        if (maker != null) {
            maker.destroyed.add(copy);
        }
    }

    private static final class Copy implements Payload {
        private final long[] words = new long[WORDS];

        Copy(Payload original) {
            Arrays.setAll(words, original::read);
        }

        @Override
        public long read(int word) {
            return words[word];
        }

        @Override
        public void write(int word, long value) {
            words[word] = value;
        }
    }
}
