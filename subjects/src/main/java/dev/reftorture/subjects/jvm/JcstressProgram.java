package dev.reftorture.subjects.jvm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.bytecode.JavaCode;
import dev.reftorture.bytecode.JavaProgram;
import dev.reftorture.bytecode.vm.JavaException;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.explorer.program.Instance;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Outcome;
import java.lang.classfile.TypeKind;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Any jcstress class, interpreted. Its methods are called as jcstress would call them. */
public record JcstressProgram(JcstressMethods test, Predicate<String> acceptable, JavaCode code, Model model)
        implements JavaProgram {
    private static final JavaThread.Callbacks NO_CALLBACKS = (method, _) -> {
        throw new IllegalStateException("A test has no object of the harness, and so no " + method);
    };

    @Override
    public JavaProgram with(JavaCode other, Model under) {
        return new JcstressProgram(test, acceptable, other, under);
    }

    @Override
    public List<String> actors() {
        return test.actors().stream().map(JcstressMethods.Call::name).toList();
    }

    @Override
    public @Nullable Outcome outcomeOfAStall() {
        return test.testsTermination() ? outcome("STALE") : null;
    }

    @Override
    public Instance start() {
        return new Run();
    }

    private Outcome outcome(String text) {
        return new Outcome(text, acceptable.test(text));
    }

    private final class Run implements Instance {
        /** The test, its state and its result. */
        private final Map<Class<?>, Long> objects = new HashMap<>();

        private final Map<Integer, Object> results = new HashMap<>();

        private boolean threw;

        @Override
        public void setUp(Machine machine) {
            JavaThread thread = thread(JavaThread.SET_UP, machine, NO_CALLBACKS);
            for (Class<?> type : test.types()) {
                objects.put(type, JavaCode.run(thread, () -> thread.construct(ClassFiles.nameOf(type), "()V")));
            }
            thread.vm.names.use(actors(), thread.object(object(test.state())));
        }

        @Override
        public Optional<Supplier<Instance>> snapshot() {
            Runnable restore = code.vm().heap.save();
            return Optional.of(() -> {
                restore.run();
                Run copy = new Run();
                copy.objects.putAll(objects);
                return copy;
            });
        }

        @Override
        public void actor(int index, Machine machine) {
            JavaThread thread = thread(index, machine, NO_CALLBACKS);
            JavaCode.run(thread, () -> {
                try {
                    JcstressMethods.Call actor = test.actors().get(index);
                    return thread.pauses.invoke(methodOf(thread, actor), argumentsOf(actor));
                } catch (JavaException thrown) {
                    if (!test.testsTermination()
                            || !acceptable.test("ERROR")
                            || !JavaCode.isFaultOfTheCode(thread, thrown.handle)) {
                        throw thrown;
                    }
                    threw = true;
                    return 0;
                }
            });
            results.put(index, List.of(threw, thread.privateWrites()));
        }

        @Override
        public @Nullable Object resultOf(int actor) {
            return results.get(actor);
        }

        @Override
        public Outcome finish(Machine machine) {
            if (test.testsTermination()) {
                return outcome(threw ? "ERROR" : "TERMINATED");
            }
            JavaThread thread = thread(JavaThread.FINAL_PHASE, machine, NO_CALLBACKS);
            StringBuilder text = new StringBuilder();
            JavaCode.run(thread, () -> {
                test.arbiter().ifPresent(arbiter -> thread.invoke(methodOf(thread, arbiter), argumentsOf(arbiter)));
                text.append(Strings.of(thread, object(test.result().orElseThrow()), TypeKind.REFERENCE));
                return 0;
            });
            return outcome(text.toString());
        }

        private JavaMethod methodOf(JavaThread thread, JcstressMethods.Call call) {
            return thread.vm.classes.method(ClassFiles.nameOf(test.type()), call.signature());
        }

        private long[] argumentsOf(JcstressMethods.Call call) {
            return Stream.concat(Stream.of(test.type()), call.parameters().stream())
                    .mapToLong(this::object)
                    .toArray();
        }

        private long object(Class<?> type) {
            return requireNonNull(objects.get(type));
        }
    }
}
