package dev.reftorture.bytecode;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WatchTest {
    @ParameterizedTest
    @CsvSource({
        "atomic, AtomicLong.incrementAndGet",
        "inherited, Count.incrementAndGet",
        "staticField, a write to the field Steps.total",
        "array, a write to a Java array",
        "map, HashMap.put",
        "lock, the synchronized method Steps.lock",
        "block, a synchronized block",
        "threadLocal, ThreadLocal.get",
        "fence, VarHandle.fullFence",
        "copy, System.arraycopy",
        "lambda, a write to the field Steps.field",
        "reference, the method reference to AtomicLong.incrementAndGet",
        "inConstructor, a write to the field Node.children"
    })
    void stateThatThreadsCouldShareIsNamed(String method, String what) throws Exception {
        assertThat(unseenIn(method)).first().isEqualTo(what);
    }

    @Test
    void readsAndObjectsOfItsOwnMakingAreInSight() throws Exception {
        assertThat(unseenIn("harmless")).isEmpty();
    }

    private static List<String> unseenIn(String method) throws Exception {
        Watch.suspend();
        Class<?> type = new WatchingLoader(WatchTest.class.getClassLoader()).loadClass(Steps.class.getName());
        Object steps = type.getConstructor().newInstance();
        List<String> unseen = new ArrayList<>();
        Watch.begin(unseen::add);
        type.getMethod(method).invoke(steps);
        return unseen;
    }

    public static final class Steps {
        static long total;
        long field;
        final AtomicLong count = new AtomicLong();
        final Count subclassed = new Count();
        final long[] words = new long[2];
        final Map<String, Integer> table = new HashMap<>(Map.of("size", 4));
        static final ThreadLocal<Object> LOCAL = new ThreadLocal<>();
        final LongSupplier next = () -> ++field;
        final Node root = new Node(null);

        public Object atomic() {
            return count.incrementAndGet();
        }

        public Object inherited() {
            return subclassed.incrementAndGet();
        }

        public Object staticField() {
            return ++total;
        }

        public Object array() {
            return ++words[0];
        }

        public Object map() {
            return table.put("size", 5);
        }

        public synchronized Object lock() {
            return field;
        }

        public Object block() {
            synchronized (this) {
                return field;
            }
        }

        public Object threadLocal() {
            return LOCAL.get();
        }

        public void fence() {
            VarHandle.fullFence();
        }

        public void copy() {
            System.arraycopy(words, 0, words, 1, 1);
        }

        public Object lambda() {
            return next.getAsLong();
        }

        public LongSupplier reference() {
            return count::incrementAndGet;
        }

        public Object inConstructor() {
            return new Node(root);
        }

        public Object harmless() {
            long[] scratch = words.clone();
            scratch[1] = Math.max(field, table.get("size"));
            List<Node> nodes = new ArrayList<>();
            nodes.add(new Node(new Node(null)));
            for (Node node : nodes) {
                node.children += switch (Kind.LEAF) {
                    case LEAF -> 1;
                };
            }
            return new IllegalStateException("count " + scratch[1]).getMessage();
        }
    }

    enum Kind {
        LEAF
    }

    static final class Count extends AtomicLong {
        private static final long serialVersionUID = 1;
    }

    static final class Node {
        int children;

        Node(Node parent) {
            children = 0;
            if (parent != null) {
                parent.children++;
            }
        }
    }
}
