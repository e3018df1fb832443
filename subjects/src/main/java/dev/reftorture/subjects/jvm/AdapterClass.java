package dev.reftorture.subjects.jvm;

import static java.util.Objects.requireNonNull;

import dev.reftorture.api.Memory;
import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Operation;
import dev.reftorture.subjects.memory.Reflective;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A user's adapter. Only {@link #instantiate} runs any of its code. */
public record AdapterClass(Class<?> type) {
    private static final Map<Operation, String> OF_MEMORY = signaturesIn(MemoryAdapter.class);
    private static final Map<Operation, String> OF_OBJECTS = signaturesIn(ObjectAdapter.class);

    /** Throws an {@link IllegalArgumentException} that says why the class is no whole adapter. */
    public void validate() {
        if (isOnMemory() == ObjectAdapter.class.isAssignableFrom(type)) {
            throw new IllegalArgumentException(
                    type.getName() + " must implement one of MemoryAdapter and ObjectAdapter.");
        }
        if (Modifier.isAbstract(type.getModifiers())) {
            throw new IllegalArgumentException(type.getName() + " is abstract.");
        }
        constructor();
        Set<Operation> missing = Operation.missingFrom(offered());
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException(type.getName()
                    + (missing.contains(Operation.DOWNGRADE) || missing.contains(Operation.RELEASE_WEAK)
                            ? " has weak references"
                            : " has slots")
                    + ", so it must also override "
                    + missing.stream().map(AdapterClass::methodOf).collect(Collectors.joining(" and ")) + ".");
        }
    }

    public String label() {
        return type.getSimpleName();
    }

    public boolean isOnMemory() {
        return MemoryAdapter.class.isAssignableFrom(type);
    }

    /** jcstress decides which thread makes an object, so no scenario of these can. */
    public List<ContractScenario> stressedScenarios() {
        return ContractScenarios.of(offered(), false);
    }

    public boolean tellsThreadsApart() {
        try {
            return new ClassFiles(type.getClassLoader())
                    .reachableFrom(type).stream()
                            .flatMap(ClassFiles::ownersUsedBy)
                            .anyMatch(owner -> owner.matches("java/lang/(Thread|(Inheritable)?ThreadLocal)"));
        } catch (IllegalArgumentException unreadableClass) {
            return true;
        }
    }

    public Set<Operation> offered() {
        Class<?> contract = isOnMemory() ? MemoryAdapter.class : ObjectAdapter.class;
        Set<Operation> offered = EnumSet.noneOf(Operation.class);
        for (Operation operation : Operation.values()) {
            if (Arrays.stream(contract.getMethods())
                    .anyMatch(method -> method.getName().equals(methodOf(operation)) && overrides(method))) {
                offered.add(operation);
            }
        }
        return offered;
    }

    /** The optional methods that it does not override. */
    public List<String> lacking() {
        Set<Operation> offered = offered();
        return (isOnMemory() ? OF_MEMORY : OF_OBJECTS)
                .keySet().stream()
                        .filter(operation -> !offered.contains(operation))
                        .map(AdapterClass::methodOf)
                        .toList();
    }

    public Object instantiate(Object... arguments) {
        return Reflective.unwrapping(type, () -> {
            Constructor<?> constructor = constructor();
            constructor.setAccessible(true);
            return constructor.newInstance(arguments);
        });
    }

    /** The name and the descriptor of the interface's method. */
    String signatureOf(Operation operation) {
        return requireNonNull((isOnMemory() ? OF_MEMORY : OF_OBJECTS).get(operation));
    }

    private static Map<Operation, String> signaturesIn(Class<?> contract) {
        Map<Operation, String> signatures = new EnumMap<>(Operation.class);
        for (Operation operation : Operation.values()) {
            Arrays.stream(contract.getMethods())
                    .filter(method -> method.getName().equals(methodOf(operation)))
                    .forEach(method -> signatures.put(operation, ClassFiles.signatureOf(method)));
        }
        return signatures;
    }

    /** Puts the Java methods' names where a sentence has those of {@code reftorture.h}. */
    static String inJava(String sentence) {
        String reworded = sentence.replace("torture_destroyed", "The destructor's callback");
        for (Operation operation : Operation.values()) {
            reworded = reworded.replaceAll(operation.function() + "\\b", methodOf(operation) + "()");
        }
        return reworded;
    }

    private static String methodOf(Operation operation) {
        return operation == Operation.NEW
                ? "create"
                : Pattern.compile("_(.)")
                        .matcher(operation.name().toLowerCase(Locale.ROOT))
                        .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }

    private boolean overrides(Method method) {
        try {
            return type.getMethod(method.getName(), method.getParameterTypes()).getDeclaringClass()
                    != method.getDeclaringClass();
        } catch (NoSuchMethodException e) {
            throw new LinkageError(type + " lacks a method of its interface", e);
        }
    }

    private Constructor<?> constructor() {
        try {
            return isOnMemory()
                    ? type.getDeclaredConstructor(Memory.class, LongConsumer.class)
                    : type.getDeclaredConstructor();
        } catch (NoSuchMethodException e) {
            boolean inner = type.getEnclosingClass() != null && !Modifier.isStatic(type.getModifiers());
            throw new IllegalArgumentException(
                    type.getName() + (inner ? " must be a static class, and" : "") + " needs a constructor "
                            + (isOnMemory() ? "(Memory memory, LongConsumer destroyed)." : "with no parameters."),
                    e);
        }
    }
}
