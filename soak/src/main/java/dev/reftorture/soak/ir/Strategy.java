package dev.reftorture.soak.ir;

import java.util.Locale;

/** Where a counting operation finds the references in a value. */
public enum Strategy {
    /** A box or a list. */
    HEAP,
    FAT,
    CLOSURE,
    FIELDS,
    ENUM;

    /** Takes a type that is counted. */
    public static Strategy of(Type type) {
        return switch (type) {
            case Type.Box _, Type.ListOf _ -> HEAP;
            case Type.Simple _ -> FAT;
            case Type.Fn _ -> CLOSURE;
            case Type.Tuple _ -> FIELDS;
            case Type.Variants _ -> ENUM;
        };
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
