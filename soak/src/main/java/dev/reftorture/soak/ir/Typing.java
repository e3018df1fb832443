package dev.reftorture.soak.ir;

import static dev.reftorture.soak.ir.Type.Simple.INT;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The typing rules, as they apply at one place. */
record Typing(Map<String, IrFunction> functions, Place place) {
    Type resultOf(Op op, List<Type> given) {
        return switch (op) {
            case Op.Plain plain -> resultOfPlain(plain, given);
            case Op.Const _ -> takes("const", given, List.of(), INT);
            case Op.Text _ -> takes("text", given, List.of(), Type.Simple.TEXT);
            case Op.ListOf(var element) ->
                takes("list", given, Collections.nCopies(given.size(), element), new Type.ListOf(element));
            case Op.Variant(var type, int tag) ->
                takes("variant", given, List.of(part(first(List.of(type), Type.Variants.class, "an enum"), tag)), type);
            case Op.Field(int index) -> part(only(given, Type.Tuple.class, "a tuple"), index);
            case Op.Payload(int tag) -> part(only(given, Type.Variants.class, "an enum"), tag);
            case Op.Call(var name) -> resultOfCall(name, given);
            case Op.Closure(var name, var _) -> closureType(name, given);
            case Op.Parallel parallel -> {
                List<List<Type>> dealt = parallel.deal(given);
                List<Type> results = new ArrayList<>();
                parallel.tasks().forEach(task -> results.add(resultOfCall(task.function(), dealt.get(results.size()))));
                yield new Type.Tuple(List.copyOf(results));
            }
            case Op.Count(var _, var strategy) -> {
                Type type = only(given, Type.class, "a value");
                if (!type.isCounted() || Strategy.of(type) != strategy) {
                    throw problem("The strategy " + strategy.id() + " cannot count " + type + ".");
                }
                yield Type.Tuple.UNIT;
            }
        };
    }

    /** Returns what an invoke passes on. */
    Type checkExit(IrFunction function, Exit exit, List<Type> given) {
        int edges = switch (exit.kind()) {
            case Exit.Plain.RETURN -> {
                match("return", List.of(function.result()), given.isEmpty() ? List.of(Type.Tuple.UNIT) : given);
                yield 0;
            }
            case Exit.Plain.RAISE -> {
                require(function.unwinds(), "Only a function that is marked unwinds can raise.");
                yield 0;
            }
            case Exit.Plain.JUMP -> 1;
            case Exit.Plain.BRANCH -> {
                match("branch", List.of(INT), given);
                yield 2;
            }
            case Exit.Plain.SWITCH ->
                only(given, Type.Variants.class, "an enum").payloads().size();
            case Exit.Invoke(var name) -> {
                match(name, callee(name).parameterTypes(), given);
                yield 2;
            }
        };
        if (exit.edges().size() != edges) {
            throw problem("This needs " + edges + " edges, not " + exit.edges().size() + ".");
        }
        return exit.kind() instanceof Exit.Invoke(var name) ? callee(name).result() : Type.Tuple.UNIT;
    }

    private Type resultOfPlain(Op.Plain op, List<Type> given) {
        String name = op.id();
        return switch (op) {
            case ADD, LESS -> takes(name, given, List.of(INT, INT), INT);
            case EQUAL -> takes(name, given, Collections.nCopies(2, first(given, Type.class, "a value")), INT);
            case LENGTH -> takes(name, given, List.of(list(given)), INT);
            case SHOW -> takes(name, given, List.of(first(given, Type.class, "a value")), INT);
            case LET -> only(given, Type.class, "a value");
            case BOX -> new Type.Box(only(given, Type.class, "a value"));
            case TUPLE -> new Type.Tuple(given);
            case UNBOX -> only(given, Type.Box.class, "a box").content();
            case GET -> takes(name, given, List.of(list(given), INT, element(given)), element(given));
            case PUSH -> takes(name, given, List.of(list(given), element(given)), list(given));
            case SET -> takes(name, given, List.of(list(given), INT, element(given)), list(given));
            case POP -> takes(name, given, List.of(list(given)), list(given));
            case SLICE -> takes(name, given, List.of(list(given), INT, INT), list(given));
            case CONCAT -> takes(name, given, List.of(list(given), list(given)), list(given));
            case APPLY -> {
                Type.Fn closure = first(given, Type.Fn.class, "a closure");
                yield takes("The closure", Lists.from(given, 1), closure.parameters(), closure.result());
            }
        };
    }

    private Type resultOfCall(String name, List<Type> given) {
        return takes(
                name, given, plainCallee(name).parameterTypes(), callee(name).result());
    }

    private Type closureType(String name, List<Type> captured) {
        List<Type> parameters = plainCallee(name).parameterTypes();
        match(name, parameters.subList(0, Math.min(captured.size(), parameters.size())), captured);
        requireAtMost(Type.wordsOf(captured), Limits.VALUE_WORDS, "words of captures");
        return new Type.Fn(Lists.from(parameters, captured.size()), callee(name).result());
    }

    private IrFunction plainCallee(String name) {
        if (callee(name).unwinds()) {
            throw problem(name + " unwinds, so only invoke can call it.");
        }
        return callee(name);
    }

    private IrFunction callee(String name) {
        IrFunction callee = functions.get(name);
        if (callee == null) {
            throw problem("There is no function " + name + ".");
        }
        return callee;
    }

    private Type.ListOf list(List<Type> given) {
        return first(given, Type.ListOf.class, "a list");
    }

    private Type element(List<Type> given) {
        return list(given).element();
    }

    private Type part(Type whole, int index) {
        if (index < 0 || index >= whole.parts().size()) {
            throw problem(whole + " has no part " + index + ".");
        }
        return whole.parts().get(index);
    }

    private <T extends Type> T only(List<Type> given, Class<T> kind, String inWords) {
        require(given.size() <= 1, "This takes one operand.");
        return first(given, kind, inWords);
    }

    private <T extends Type> T first(List<Type> given, Class<T> kind, String inWords) {
        if (given.isEmpty() || !kind.isInstance(given.getFirst())) {
            throw problem("This needs " + inWords + ", not " + (given.isEmpty() ? "nothing" : given.getFirst()) + ".");
        }
        return kind.cast(given.getFirst());
    }

    private Type takes(String what, List<Type> given, List<Type> wanted, Type result) {
        match(what, wanted, given);
        return result;
    }

    void match(String what, List<Type> wanted, List<Type> given) {
        if (!wanted.equals(given)) {
            throw problem(what + " takes " + new Type.Tuple(wanted) + ", not " + new Type.Tuple(given) + ".");
        }
    }

    void requireSmall(Type type) {
        requireAtMost(countParts(type), Limits.TYPE_PARTS, "parts in a type");
    }

    private int countParts(Type type) {
        requireAtMost(type.words(), Limits.VALUE_WORDS, "words in a value");
        int parts = 1;
        for (Type part : type.parts()) {
            parts += countParts(part);
        }
        return parts;
    }

    void requireAtMost(int count, int limit, String what) {
        if (count > limit) {
            throw BadProgramException.aboveLimit(place, "This", limit, what);
        }
    }

    void require(boolean holds, String otherwise) {
        if (!holds) {
            throw problem(otherwise);
        }
    }

    BadProgramException problem(String sentence) {
        return new BadProgramException(place, sentence);
    }
}
