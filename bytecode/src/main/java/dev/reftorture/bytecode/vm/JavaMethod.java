package dev.reftorture.bytecode.vm;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.reftorture.explorer.program.SourceLine;
import java.lang.classfile.MethodModel;
import java.lang.classfile.TypeKind;
import java.lang.constant.ConstantDescs;
import java.lang.constant.MethodTypeDesc;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A method, which is linked when it is first called. */
public final class JavaMethod {
    public final JavaClass owner;
    public final String name;
    public final String descriptor;
    public final int flags;
    public final MethodTypeDesc type;

    /** With the receiver first, if it has one. */
    public final List<TypeKind> parameters;

    public final TypeKind result;

    private final @Nullable MethodModel model;
    private @Nullable Intrinsic body;
    private @Nullable Code code;
    private boolean isInterpreted;

    JavaMethod(JavaClass owner, String name, String descriptor, int flags, @Nullable MethodModel model) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.flags = flags;
        this.model = model;
        type = MethodTypeDesc.ofDescriptor(descriptor);
        List<TypeKind> kinds = new ArrayList<>(isStatic() ? List.of() : List.of(TypeKind.REFERENCE));
        type.parameterList().forEach(parameter -> kinds.add(TypeKind.from(parameter)));
        parameters = List.copyOf(kinds);
        result = TypeKind.from(type.returnType());
    }

    JavaMethod runningAs(Intrinsic intrinsic) {
        body = intrinsic;
        return this;
    }

    public boolean isStatic() {
        return Modifier.isStatic(flags);
    }

    /** Such as {@code AtomicLong.get}. */
    public String label() {
        return name.equals(ConstantDescs.INIT_NAME) ? "new " + owner.simpleName() : owner.simpleName() + "." + name;
    }

    /** Takes one value for each parameter. */
    public long call(JavaThread thread, long... arguments) {
        if (body == null) {
            Intrinsic intrinsic = thread.vm.intrinsics.apply(this);
            isInterpreted = intrinsic == null;
            body = requireNonNullElse(intrinsic, this::interpret);
        }
        return body.run(thread, arguments);
    }

    /** Runs its own bytecode, even if an intrinsic stands in for it. */
    public long interpret(JavaThread thread, long... arguments) {
        if (code == null) {
            if (Modifier.isAbstract(flags)) {
                throw thread.raise("java/lang/AbstractMethodError", label());
            }
            code = new Code(
                    this,
                    Optional.ofNullable(model)
                            .flatMap(MethodModel::code)
                            .orElseThrow(() -> thread.cannotSee("the native method " + label())));
        }
        return code.run(thread, arguments);
    }

    /** Known once it has been called. */
    boolean hasIntrinsic() {
        return !isInterpreted;
    }

    Code code() {
        return requireNonNull(code);
    }

    /** Only then can the other override it. */
    boolean isVisibleTo(JavaMethod other) {
        return (flags & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                || owner.packageName().equals(other.owner.packageName());
    }

    SourceLine lineOf(int instruction) {
        return new SourceLine(Classes.sourceFileOf(owner), code().lineOf(instruction));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The same in every process, since the identity of a reflected method follows from it. */
    @Override
    public int hashCode() {
        return 31 * (31 * owner.hashCode() + name.hashCode()) + descriptor.hashCode();
    }
}
