package dev.reftorture.bytecode.jmm;

import dev.reftorture.explorer.oracle.Instruction;
import dev.reftorture.explorer.oracle.RandomProgram;
import dev.reftorture.explorer.program.MemoryOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A program of the oracle's, written as Java. The location after those with a storage is the monitor. */
record ProgramInJava(List<List<Instruction>> threads, List<Storage> storages) {
    RandomProgram forOracle() {
        return new RandomProgram(threads, storages.size() + 1);
    }

    /** As the oracle spells an outcome. It lists the monitor last, which ends free. */
    static String spell(List<List<Long>> values) {
        StringBuilder text = new StringBuilder();
        values.subList(0, values.size() - 1).forEach(text::append);
        values.getLast().forEach(text::append);
        return text.append(0).toString();
    }

    JavaSource source(String name) {
        List<String> members = new ArrayList<>(List.of("int[] array = new int[" + storages.size() + "];"));
        List<String> finals = new ArrayList<>();
        for (int location = 0; location < storages.size(); location++) {
            members.add(storages.get(location).declaration(location));
            finals.add(storages.get(location).variable(location));
        }
        return new JavaSource(name, members, threads.stream().map(this::body).toList(), finals);
    }

    private String body(List<Instruction> code) {
        List<String> registers =
                IntStream.range(0, code.size()).mapToObj(i -> "r" + i).toList();
        List<String> lines = new ArrayList<>();
        lines.add(registers.stream().collect(Collectors.joining(" = 0, ", "int ", " = 0;")));
        for (int i = 0; i < code.size(); i++) {
            Instruction it = code.get(i);
            boolean guarded = it.guard() >= 0 && it.kind() != Instruction.Kind.UNLOCK;
            lines.add((guarded ? "if (r%d == %d) ".formatted(it.guard(), it.expected()) : "")
                    + statement(it, registers.get(i)));
        }
        lines.add(JavaSource.returning(registers));
        return String.join("\n", lines);
    }

    private String statement(Instruction it, String register) {
        String value = it.data() >= 0 ? "r" + it.data() : String.valueOf(it.value());
        String both = it.expected() + ", " + value;
        String mode = mode(it.order());
        String updateMode = it.order() == MemoryOrder.SEQ_CST ? "" : mode.replace("Opaque", "Plain");
        return switch (it.kind()) {
            case LOAD -> register + " = " + (isDirect(it) ? variable(it) : "(int) " + call(it, "get" + mode, "")) + ";";
            case STORE -> (isDirect(it) ? variable(it) + " = " + value : call(it, "set" + mode, value)) + ";";
            case XOR -> register + " = (int) " + call(it, "getAndBitwiseXor" + updateMode, value) + ";";
            case SWAP -> register + " = (int) " + call(it, "getAndSet" + updateMode, value) + ";";
            case COMPARE -> register + " = (int) " + call(it, "compareAndExchange" + updateMode, both) + ";";
            case COMPARE_AND_SET -> register + " = " + call(it, "compareAndSet" + updateMode, both) + " ? 1 : 0;";
            case WEAK_COMPARE_AND_SET ->
                register + " = " + call(it, "weakCompareAndSet" + updateMode, both) + " ? 1 : 0;";
            case FENCE ->
                "VarHandle."
                        + (it.order() == MemoryOrder.SEQ_CST
                                ? "full"
                                : it.order().id()) + "Fence();";
            case LOCK -> "synchronized (this) {";
            case UNLOCK -> "}";
            case WEAK_COMPARE, EXCLUSIVE_PAIR, AWAIT -> throw new IllegalArgumentException("Java has no " + it.kind());
        };
    }

    private static String mode(MemoryOrder order) {
        return switch (order) {
            case UNORDERED -> "";
            case RELAXED -> "Opaque";
            case ACQUIRE -> "Acquire";
            case RELEASE -> "Release";
            case SEQ_CST -> "Volatile";
            case PLAIN, ACQ_REL -> throw new IllegalArgumentException("Java has no mode " + order.id());
        };
    }

    private boolean isDirect(Instruction it) {
        return it.order() == storages.get(it.location()).order();
    }

    private String variable(Instruction it) {
        return storages.get(it.location()).variable(it.location());
    }

    private String call(Instruction it, String method, String operands) {
        return storages.get(it.location()).call(it.location(), method, operands);
    }
}
