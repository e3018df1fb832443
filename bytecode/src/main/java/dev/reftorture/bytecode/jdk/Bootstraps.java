package dev.reftorture.bytecode.jdk;

import dev.reftorture.bytecode.vm.HeapObject;
import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaField;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import dev.reftorture.bytecode.vm.Vm;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicConstantDesc;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The {@code invokedynamic} instructions that javac makes: lambdas, joined strings, records' methods and switches. */
final class Bootstraps {
    private static final char ARGUMENT = 1;
    private static final char CONSTANT = 2;

    private Bootstraps() {}

    static Intrinsic link(Vm.CallSite site, JavaThread thread) {
        String name =
                site.bootstrap().owner().displayName() + "." + site.bootstrap().methodName();
        return switch (name) {
            case "LambdaMetafactory.metafactory", "LambdaMetafactory.altMetafactory" -> lambda(site, thread.vm);
            case "StringConcatFactory.makeConcatWithConstants" -> (running, values) -> join(running, site, values);
            case "ObjectMethods.bootstrap" ->
                recordMethod(site.method().name, thread.vm.classes.get((ClassDesc)
                        site.arguments().getFirst()));
            case "SwitchBootstraps.typeSwitch", "SwitchBootstraps.enumSwitch" ->
                (running, values) -> values[0] == 0
                        ? -1
                        : IntStream.range((int) values[1], site.arguments().size())
                                .filter(index -> matches(
                                        running, values[0], site.arguments().get(index)))
                                .findFirst()
                                .orElse(site.arguments().size());
            default -> throw thread.cannotSee("a call that " + name + " links");
        };
    }

    private static Intrinsic lambda(Vm.CallSite site, Vm vm) {
        JavaMethod factory = site.method();
        List<ConstantDesc> arguments = site.arguments();
        DirectMethodHandleDesc handle = (DirectMethodHandleDesc) arguments.get(1);
        JavaMethod body =
                vm.classes.method(vm.classes.get(handle.owner()).name, handle.methodName() + handle.lookupDescriptor());
        Target target = handle.kind().name().endsWith("SPECIAL") ? Target.special(body) : Target.of(body);

        MethodTypeDesc instantiated = (MethodTypeDesc) arguments.get(2);

        // After the third argument come flags, and then marker interfaces and bridges, each with its count.
        Stream<ClassDesc> markers =
                arguments.stream().filter(ClassDesc.class::isInstance).map(ClassDesc.class::cast);
        JavaClass type = vm.classes.define(
                factory.owner.name + "$" + site.place() + "$Lambda",
                factory.owner.isJdk,
                Stream.concat(Stream.of(factory.type.returnType()), markers)
                        .map(vm.classes::get)
                        .toList());
        List<JavaField> captured = IntStream.range(0, factory.parameters.size())
                .mapToObj(index -> type.addField(
                        "captured" + (index + 1),
                        factory.type.parameterType(index).descriptorString(),
                        Modifier.FINAL))
                .toList();
        Stream.concat(Stream.of(arguments.getFirst()), arguments.stream().skip(3))
                .filter(MethodTypeDesc.class::isInstance)
                .map(MethodTypeDesc.class::cast)
                .forEach(signature -> {
                    List<TypeKind> kinds = Stream.concat(
                                    factory.parameters.stream(),
                                    signature.parameterList().stream().map(TypeKind::from))
                            .toList();
                    TypeKind result = TypeKind.from(signature.returnType());
                    type.addMethod(factory.name, signature.descriptorString(), (thread, values) -> {
                        long[] all = new long[kinds.size()];
                        Arrays.setAll(
                                all,
                                index -> index < captured.size()
                                        ? thread.memory.load(
                                                thread.object(values[0]).slot(captured.get(index)))
                                        : Boxes.checked(
                                                thread,
                                                values[index - captured.size() + 1],
                                                instantiated.parameterType(index - captured.size())));
                        return target.call(thread, all, kinds, result);
                    });
                });
        if (captured.isEmpty()) {
            return Intrinsic.constant(vm.singleton(type.name, type, null, (_, _) -> {}).handle);
        }
        return (thread, values) -> {
            HeapObject lambda = thread.allocate(type, null);
            IntStream.range(0, values.length)
                    .forEach(index -> thread.memory.store(lambda.slot(captured.get(index)), values[index]));
            thread.memory.freeze(lambda, type);
            return lambda.handle;
        };
    }

    private static long join(JavaThread thread, Vm.CallSite site, long[] values) {
        StringBuilder text = new StringBuilder();
        String recipe = (String) site.arguments().getFirst();
        for (int index = 0, argument = 0, constant = 1; index < recipe.length(); index++) {
            switch (recipe.charAt(index)) {
                case ARGUMENT ->
                    text.append(Strings.of(
                            thread, values[argument], site.method().parameters.get(argument++)));
                case CONSTANT -> text.append(site.arguments().get(constant++));
                default -> text.append(recipe.charAt(index));
            }
        }
        return Strings.make(thread, text.toString());
    }

    private static Intrinsic recordMethod(String name, JavaClass type) {
        List<JavaField> fields =
                type.declaredFields().filter(field -> !field.isStatic()).toList();
        return switch (name) {
            case "equals" ->
                Intrinsic.test((thread, values) -> thread.isInstance(values[1], type.name)
                        && fields.stream()
                                .allMatch(field -> thread.invokeStatic(
                                                "java/util/Objects",
                                                "equals(Ljava/lang/Object;Ljava/lang/Object;)Z",
                                                boxed(thread, values[0], field),
                                                boxed(thread, values[1], field))
                                        != 0));
            case "hashCode" ->
                (thread, values) -> fields.stream()
                        .mapToInt(field -> (int) thread.invokeStatic(
                                "java/util/Objects", "hashCode(Ljava/lang/Object;)I", boxed(thread, values[0], field)))
                        .reduce(0, (hash, next) -> 31 * hash + next);
            default ->
                (thread, values) -> Strings.make(
                        thread,
                        fields.stream()
                                .map(field -> field.name() + "="
                                        + Strings.of(thread, thread.get(values[0], field.name()), field.kind()))
                                .collect(Collectors.joining(", ", type.simpleName() + "[", "]")));
        };
    }

    private static long boxed(JavaThread thread, long object, JavaField field) {
        return Boxes.convert(
                thread, thread.memory.load(thread.object(object).slot(field)), field.kind(), TypeKind.REFERENCE);
    }

    private static boolean matches(JavaThread thread, long value, ConstantDesc label) {
        boolean isEnum = thread.isInstance(value, "java/lang/Enum");
        return switch (label) {
            case ClassDesc type
            when !type.isPrimitive() -> thread.object(value).type.isSubtypeOf(thread.vm.classes.get(type));
            case String text ->
                (isEnum || thread.isInstance(value, "java/lang/String"))
                        && text.equals(Strings.read(thread, isEnum ? thread.get(value, "name") : value));
            case Integer number -> Boxes.convert(thread, value, TypeKind.REFERENCE, TypeKind.INT) == number;
            // EnumDesc.of(ClassDesc.of(type), name), each as a constant that invokes a handle.
            case DynamicConstantDesc<?> constant
            when constant.bootstrapArgs().length == 3
                    && constant.bootstrapArgs()[1] instanceof DynamicConstantDesc<?> type ->
                thread.isInstance(
                                value,
                                type.bootstrapArgsList().getLast().toString().replace('.', '/'))
                        && matches(thread, value, constant.bootstrapArgs()[2]);
            default -> throw thread.cannotSee("a switch on " + label);
        };
    }
}
