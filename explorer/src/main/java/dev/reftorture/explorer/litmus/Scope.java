package dev.reftorture.explorer.litmus;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The names that one thread's code can use, and a count of its accesses. */
final class Scope {
    private final Symbols symbols;
    private final int thread;
    private final Set<String> parameters = new HashSet<>();
    private int accesses;

    Scope(Symbols symbols, int thread) {
        this.symbols = symbols;
        this.thread = thread;
    }

    /** A parameter is the address of the location of its name. */
    void parameter(Token name, Type type) {
        if (type.stars() == 0) {
            throw name.unsupported("a parameter that is no pointer");
        }
        symbols.location(name);
        symbols.declare(new Variable(Variable.SHARED, name.text()), type.pointee());
        parameters.add(name.text());
    }

    Expression register(Token name, @Nullable Type type) {
        if (parameters.contains(name.text())) {
            throw name.unsupported("a register with the name of the parameter '" + name.text() + "'");
        }
        symbols.declare(new Variable(thread, name.text()), type);
        return new Expression.Register(name.text());
    }

    Expression resolve(Token name) {
        if (parameters.contains(name.text())) {
            return new Expression.Constant(symbols.location(name));
        }
        if (symbols.exists(new Variable(thread, name.text()))) {
            return new Expression.Register(name.text());
        }
        throw name.error("'" + name.text() + "' is neither a parameter nor a register of P" + thread);
    }

    Token access(Token at) {
        if (++accesses > Limits.ACCESSES_PER_THREAD) {
            throw Limits.exceeded(at.line(), Limits.ACCESSES_PER_THREAD, "accesses and fences in a thread");
        }
        return at;
    }
}
