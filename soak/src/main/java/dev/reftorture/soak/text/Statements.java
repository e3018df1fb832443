package dev.reftorture.soak.text;

import dev.reftorture.soak.ir.Edge;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Op;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Strategy;
import dev.reftorture.soak.ir.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The grammar within a line. */
record Statements(Line line) {
    private static final List<String> TYPES = List.of("int", "text", "box", "list", "enum", "fn");
    private static final List<String> STRATEGIES = Lists.map(List.of(Strategy.values()), Strategy::id);
    private static final List<String> OPERATIONS = Lists.concat(
            List.of("const", "text", "immortal", "list", "variant", "field", "payload", "call", "closure", "parallel"),
            Lists.map(List.of(Op.Plain.values()), Op.Plain::id));

    static final List<String> KEYWORDS = List.of("inc", "dec", "return", "raise", "jump", "branch", "switch", "invoke");

    /** A function with no blocks yet. */
    IrFunction signature() {
        line.expectKeyword("fn");
        String name = line.name();
        List<Parameter> parameters = line.inParentheses(() -> parameter(true));
        Type result = line.takes("->") ? type(0) : Type.Tuple.UNIT;
        boolean unwinds = !line.sees("{") && !line.isAtEnd();
        if (unwinds) {
            line.expectKeyword("unwinds");
        }
        line.expect("{");
        return new IrFunction(name, parameters, result, unwinds, List.of());
    }

    List<Parameter> blockParameters() {
        List<Parameter> parameters = line.sees("(") ? line.inParentheses(() -> parameter(false)) : List.of();
        line.expect(":");
        return parameters;
    }

    Instruction definition() {
        String result = line.name();
        line.expect("=");
        String keyword = line.keyword("an operation", OPERATIONS);
        return switch (keyword) {
            case "const" -> new Instruction(result, new Op.Const(line.number()), List.of());
            case "text", "immortal" ->
                new Instruction(result, new Op.Text(line.number(), keyword.equals("immortal")), List.of());
            case "list" -> new Instruction(result, new Op.ListOf(inAngles(0)), operands());
            case "variant" -> {
                int tag = indexOf();
                yield new Instruction(result, new Op.Variant(type(0), tag), operands());
            }
            case "field" -> new Instruction(result, new Op.Field(indexOf()), operands());
            case "payload" -> new Instruction(result, new Op.Payload(indexOf()), operands());
            case "call" -> new Instruction(result, new Op.Call(line.name()), arguments());
            case "apply" -> new Instruction(result, Op.Plain.APPLY, Lists.concat(List.of(line.name()), arguments()));
            case "closure" -> closure(result);
            case "parallel" -> parallel(result);
            default -> new Instruction(result, Op.Plain.valueOf(upper(keyword)), operands());
        };
    }

    Instruction count(boolean increments) {
        Strategy strategy = Strategy.valueOf(upper(line.keyword("a strategy", STRATEGIES)));
        return new Instruction("", new Op.Count(increments, strategy), List.of(line.name()));
    }

    Exit exit(String keyword) {
        return switch (keyword) {
            case "return" -> new Exit(Exit.Plain.RETURN, operands(), List.of());
            case "raise" -> Exit.raise();
            case "jump" -> Exit.jump(edge());
            case "invoke" -> new Exit(new Exit.Invoke(line.name()), arguments(), edges());
            default -> new Exit(Exit.Plain.valueOf(upper(keyword)), List.of(line.name()), edges());
        };
    }

    private Instruction closure(String result) {
        String function = line.name();
        List<String> marked = line.inParentheses(() -> (line.takes("&") ? "&" : "") + line.name());
        Set<Integer> lent = IntStream.range(0, marked.size())
                .filter(index -> marked.get(index).startsWith("&"))
                .boxed()
                .collect(Collectors.toUnmodifiableSet());
        return new Instruction(
                result, new Op.Closure(function, lent), Lists.map(marked, name -> name.replace("&", "")));
    }

    private Instruction parallel(String result) {
        List<String> operands = new ArrayList<>();
        List<Op.Task> tasks = line.separated(",", () -> {
            String function = line.name();
            List<String> arguments = arguments();
            operands.addAll(arguments);
            return new Op.Task(function, arguments.size());
        });
        return new Instruction(result, new Op.Parallel(tasks), List.copyOf(operands));
    }

    private int indexOf() {
        int index = line.index();
        line.expectKeyword("of");
        return index;
    }

    private List<Edge> edges() {
        line.expect(",");
        return line.separated(",", this::edge);
    }

    private Edge edge() {
        return new Edge(line.name(), line.sees("(") ? arguments() : List.of());
    }

    private List<String> arguments() {
        return line.inParentheses(line::name);
    }

    private List<String> operands() {
        return line.isAtEnd() ? List.of() : line.separated(",", line::name);
    }

    private Parameter parameter(boolean mayBorrow) {
        String name = line.name();
        line.expect(":");
        boolean borrowed = mayBorrow && line.takes("&");
        return new Parameter(name, type(0), borrowed);
    }

    private Type type(int depth) {
        if (depth >= Limits.TYPE_PARTS) {
            throw line.problem("This is above the limit of " + Limits.TYPE_PARTS + " parts in a type.");
        }
        if (line.sees("(")) {
            return new Type.Tuple(line.inParentheses(() -> type(depth + 1)));
        }
        return switch (line.keyword("a type", TYPES)) {
            case "int" -> Type.Simple.INT;
            case "text" -> Type.Simple.TEXT;
            case "box" -> new Type.Box(inAngles(depth + 1));
            case "list" -> new Type.ListOf(inAngles(depth + 1));
            case "enum" -> {
                line.expect("<");
                List<Type> payloads = line.separated("|", () -> type(depth + 1));
                line.expect(">");
                yield new Type.Variants(payloads);
            }
            default -> {
                List<Type> parameters = line.inParentheses(() -> type(depth + 1));
                line.expect("->");
                yield new Type.Fn(parameters, type(depth + 1));
            }
        };
    }

    private Type inAngles(int depth) {
        line.expect("<");
        Type type = type(depth);
        line.expect(">");
        return type;
    }

    private static String upper(String keyword) {
        return keyword.toUpperCase(Locale.ROOT);
    }
}
