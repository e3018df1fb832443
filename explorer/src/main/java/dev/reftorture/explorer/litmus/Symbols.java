package dev.reftorture.explorer.litmus;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The variables of a test: their types, their initial values and the addresses of the shared ones. */
final class Symbols {
    /** Fits an {@code int}, and is no number that a test would use. */
    private static final long FIRST_ADDRESS = 0x7A11_0000L;

    private static final int SPACING = 256;

    private final List<String> locations = new ArrayList<>();
    private final Map<String, Long> addresses = new HashMap<>();
    private final Map<Variable, Type> types = new HashMap<>();
    private final Map<Variable, Long> initial = new HashMap<>();
    private final Set<Variable> registers = new HashSet<>();

    /** The location's address. Its first mention creates it. */
    long location(Token name) {
        if (!addresses.containsKey(name.text())) {
            if (locations.size() == Limits.LOCATIONS) {
                throw Limits.exceeded(name.line(), Limits.LOCATIONS, "locations");
            }
            addresses.put(name.text(), FIRST_ADDRESS + (long) SPACING * locations.size());
            locations.add(name.text());
        }
        return addressOf(name.text());
    }

    long addressOf(String location) {
        return Objects.requireNonNull(addresses.get(location));
    }

    @Nullable
    Variable locationAt(long address) {
        long offset = address - FIRST_ADDRESS;
        boolean exact = offset >= 0 && offset % SPACING == 0 && offset / SPACING < locations.size();
        return exact ? new Variable(Variable.SHARED, locations.get((int) (offset / SPACING))) : null;
    }

    boolean exists(Variable variable) {
        return variable.isShared() ? addresses.containsKey(variable.name()) : registers.contains(variable);
    }

    /** The first type that a variable is given stands. */
    void declare(Variable variable, @Nullable Type type) {
        if (!variable.isShared()) {
            registers.add(variable);
        }
        if (type != null) {
            types.putIfAbsent(variable, type);
        }
    }

    Type typeOf(Variable variable) {
        return types.getOrDefault(variable, variable.isShared() ? Type.INT : Type.LONG);
    }

    void initialise(Variable variable, long value) {
        initial.put(variable, value);
    }

    long initialValue(Variable variable) {
        return typeOf(variable).convert(initial.getOrDefault(variable, 0L));
    }

    String format(Variable variable, long value) {
        Variable pointee = locationAt(value);
        if (pointee != null) {
            return pointee.name();
        }
        return typeOf(variable).signed() ? Long.toString(value) : Long.toUnsignedString(value);
    }
}
