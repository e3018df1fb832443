package dev.reftorture.harness.runner.lincheck;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import dev.reftorture.bytecode.Call;
import dev.reftorture.subjects.jvm.Fixture;
import dev.reftorture.subjects.jvm.Owners;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jspecify.annotations.Nullable;

/**
 * Records the calls that an adapter makes under the model checker. At every call but those of the atomics
 * that it knows, Lincheck asks each guarantee whether it covers the class and then the method, one thread at a time.
 */
final class CallWatch {
    /** Lincheck takes any loop that goes round this often for a hang. Its own bound, 50, fails a scan of a table. */
    private static final int LOOP_BOUND = 2_000;

    /** Lincheck switches threads before an atomic's other methods, and overlooks these. */
    private static final Pattern OVERLOOKED =
            Pattern.compile("java\\.util\\.concurrent\\.atomic\\.Atomic(\\S+ compareAndExchange\\w*"
                    + "|(Integer|Long)\\S* (getAnd(Update|Accumulate)|(update|accumulate)AndGet))"
                    + "|java\\.lang\\.invoke\\.VarHandle\\S* getAndBitwise\\w+");

    private final String specification;
    private final Set<Call> calls = new LinkedHashSet<>();
    private final Map<Thread, Operation> running = new LinkedHashMap<>();
    private final SetUpObjects objects = new SetUpObjects();
    private String owner = "";
    private boolean settingUp;

    /** What a thread has done since it began its latest operation. */
    private static final class Operation {
        final Set<Call> calls = new LinkedHashSet<>();
        boolean destroys;
    }

    CallWatch(Class<?> specification) {
        this.specification = specification.getName();
    }

    ModelCheckingOptions options() {
        return new ModelCheckingOptions()
                .loopBound(LOOP_BOUND)
                .addGuarantee(
                        forClasses(this::noteOwner).methods(this::noteMethod).ignore())
                .addGuarantee(forClasses(name ->
                                name.startsWith("java.util.concurrent.atomic.") || name.startsWith("java.lang.invoke."))
                        .methods(method ->
                                OVERLOOKED.matcher(owner + " " + method).matches())
                        .treatAsAtomic());
    }

    /** Those that may race. Set-up runs alone, and what only the one operation that destroys touches is not shared. */
    Set<Call> calls() {
        running.values().forEach(this::ended);
        return calls;
    }

    private boolean noteOwner(String name) {
        owner = name;
        return true;
    }

    /** Returns whether Lincheck is to ignore the call. */
    private boolean noteMethod(String method) {
        if (owner.equals(specification) && method.equals("owners")) {
            if (settingUp) {
                settingUp = false;
                objects.share();
            }
            ended(running.remove(Thread.currentThread()));
            return true;
        }
        settingUp |= owner.equals(Fixture.class.getName());
        if (!settingUp) {
            Operation operation = running.computeIfAbsent(Thread.currentThread(), _ -> new Operation());
            operation.calls.add(new Call(owner, method));
            operation.destroys |= owner.equals(Owners.class.getName()) && method.equals("destroyed");
        }
        return false;
    }

    private void ended(@Nullable Operation operation) {
        if (operation != null && !operation.destroys) {
            calls.addAll(operation.calls);
        }
    }
}
