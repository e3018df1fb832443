package dev.reftorture.subjects.builtin;

import dev.reftorture.bytecode.ClassFiles;
import dev.reftorture.bytecode.JdkCalls;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.MethodModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.ArrayStoreInstruction;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessFlag;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.State;

/**
 * Whether a jcstress class's actors share nothing but the subject. The explorer runs each actor alone, so it would
 * never see a race on a Java field. What cannot be followed from the bytecode counts as shared.
 */
public final class Explorability {
    private static final Set<String> SEEN_BY_THE_EXPLORER =
            Set.of("dev/reftorture/scenarios/Subject", "dev/reftorture/api/Memory");
    private static final String RUNTIME = "dev/reftorture/runtime/";

    private static final String ANOTHER_RUNTIME = "dev/reftorture/(twin/.*|natives/.*|scenarios/HardwareSubject)";

    private final Class<?> type;
    private final ClassFiles files;

    public Explorability(Class<?> type, ClassFiles files) {
        this.type = type;
        this.files = files;
    }

    public Optional<String> obstacle() {
        if (new ScenarioClass(type).testsTermination()) {
            return Optional.of("The explorer runs no test in Termination mode.");
        }
        if (!type.isAnnotationPresent(State.class)) {
            return Optional.of("The explorer needs " + type.getSimpleName() + " to be its own @State.");
        }
        List<Footprint> actors = Arrays.stream(type.getMethods())
                .filter(method -> method.isAnnotationPresent(Actor.class))
                .sorted(Comparator.comparing(Method::getName))
                .map(Footprint::new)
                .toList();
        List<String> unseen = new ArrayList<>();
        if (files.find(ClassFiles.nameOf(type)).stream()
                .flatMap(ClassFiles::ownersUsedBy)
                .anyMatch(owner -> owner.matches(ANOTHER_RUNTIME))) {
            unseen.add("a runtime or a memory other than the subject's");
        }
        for (Footprint actor : actors) {
            unseen.addAll(actor.unseen);
            actor.written.stream()
                    .filter(field -> actors.stream().anyMatch(other -> other != actor && other.touched.contains(field)))
                    .sorted()
                    .forEach(field -> unseen.add("the field " + field + ", which actors share"));
        }
        return unseen.stream()
                .findFirst()
                .map(what -> "In " + type.getSimpleName() + " the explorer cannot see " + what + ".");
    }

    /** What one actor does. Fields go by name alone, since one field can be reached through several classes. */
    private final class Footprint {
        final Set<String> written = new HashSet<>();
        final Set<String> touched = new HashSet<>();
        final List<String> unseen = new ArrayList<>();
        private final Set<String> followed = new HashSet<>();

        Footprint(Method actor) {
            follow(
                    ClassFiles.nameOf(type),
                    actor.getName(),
                    MethodType.methodType(actor.getReturnType(), actor.getParameterTypes())
                            .descriptorString());
        }

        private void follow(String owner, String name, String descriptor) {
            if (!followed.add(owner + "." + name + descriptor)) {
                return;
            }
            Optional<CodeModel> code = files.method(owner, name, descriptor)
                    .filter(method -> !method.flags().has(AccessFlag.SYNCHRONIZED))
                    .flatMap(MethodModel::code);
            code.ifPresentOrElse(body -> body.forEach(this::read), () -> unseen.add(ClassFiles.member(owner, name)));
        }

        private void read(CodeElement element) {
            switch (element) {
                case FieldInstruction field -> {
                    String name = field.name().stringValue();
                    touched.add(name);
                    if (field.opcode() == Opcode.PUTFIELD) {
                        written.add(name);
                    } else if (field.opcode() == Opcode.PUTSTATIC) {
                        unseen.add("a write to the static field " + name);
                    }
                }
                case InvokeInstruction call -> read(call);
                case InvokeDynamicInstruction _ -> unseen.add("a lambda or other dynamic call");
                case ArrayStoreInstruction _ -> unseen.add("a write to a Java array");
                case MonitorInstruction _ -> unseen.add("a synchronized block");
                default -> {}
            }
        }

        private void read(InvokeInstruction call) {
            String owner = call.owner().asInternalName();
            String name = call.name().stringValue();
            String descriptor = call.type().stringValue();
            if (SEEN_BY_THE_EXPLORER.contains(owner)
                    || owner.startsWith(RUNTIME)
                    || JdkCalls.isHarmless(owner, name, descriptor)) {
                return;
            }
            boolean targetIsKnown = call.opcode() == Opcode.INVOKESTATIC
                    || call.opcode() == Opcode.INVOKESPECIAL
                    || owner.equals(ClassFiles.nameOf(type));
            if (targetIsKnown) {
                follow(owner, name, descriptor);
            } else {
                unseen.add(ClassFiles.member(owner, name));
            }
        }
    }
}
