package dev.reftorture.bytecode.jmm;

import dev.reftorture.explorer.program.MemoryOrder;

/** Where a location of a random program lives. */
enum Storage {
    FIELD("", "this"),
    VOLATILE_FIELD("volatile ", "this"),
    STATIC("static ", ""),
    VOLATILE_STATIC("static volatile ", ""),
    /** All in one array, so that two locations can lie in one word of which only a half is shared. */
    ELEMENT("", "array, %d");

    private final String modifiers;
    private final String coordinates;

    Storage(String modifiers, String coordinates) {
        this.modifiers = modifiers;
        this.coordinates = coordinates;
    }

    String declaration(int location) {
        return this == ELEMENT
                ? "static final VarHandle X%d = MethodHandles.arrayElementVarHandle(int[].class);".formatted(location)
                : "%1$sint x%2$d; static final VarHandle X%2$d = handle(\"x%2$d\");".formatted(modifiers, location);
    }

    /** The variable, as an expression that needs no handle. */
    String variable(int location) {
        return this == ELEMENT ? "array[" + location + "]" : "x" + location;
    }

    /** The order of an access to {@link #variable}. */
    MemoryOrder order() {
        return this == VOLATILE_FIELD || this == VOLATILE_STATIC ? MemoryOrder.SEQ_CST : MemoryOrder.UNORDERED;
    }

    /** A call of a method of the variable's handle. */
    String call(int location, String method, String operands) {
        String place = coordinates.replace("%d", String.valueOf(location));
        String separator = place.isEmpty() || operands.isEmpty() ? "" : ", ";
        return "X" + location + "." + method + "(" + place + separator + operands + ")";
    }
}
