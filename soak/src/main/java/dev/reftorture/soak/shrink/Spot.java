package dev.reftorture.soak.shrink;

import static java.util.Objects.requireNonNull;

import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Flow;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.ir.Verified;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A block in its program, from which edited programs are made. */
record Spot(Verified code, IrFunction function, Block block) {
    /** Late blocks come first: removing what follows a failure frees what came before. */
    static Stream<Spot> all(Verified code) {
        return code.program().functions().stream()
                .flatMap(function ->
                        function.blocks().reversed().stream().map(block -> new Spot(code, function, block)));
    }

    static Stream<Integer> indices(List<?> list) {
        return IntStream.range(0, list.size()).mapToObj(index -> list.size() - 1 - index);
    }

    /** The edits that this function offers for each instruction. */
    static Stream<IrProgram> eachInstruction(Verified code, BiFunction<Spot, Integer, Stream<IrProgram>> edits) {
        return all(code).flatMap(spot -> indices(spot.block.body()).flatMap(index -> edits.apply(spot, index)));
    }

    Instruction instruction(int index) {
        return block.body().get(index);
    }

    Type typeOf(String variable) {
        return requireNonNull(code.typesIn(function).get(variable));
    }

    /** The variables of a type that are in scope in front of an instruction, the earliest first. */
    List<String> visible(int index, Type type) {
        Flow flow = new Flow(function);
        List<String> names = new ArrayList<>(Lists.map(function.parameters(), Parameter::name));
        for (Block other : flow.order()) {
            if (other.label().equals(block.label())) {
                names.addAll(block.withBody(block.body().subList(0, index)).definitions());
            } else if (flow.dominates(other.label(), block.label())) {
                names.addAll(other.definitions());
            }
        }
        return names.stream().filter(name -> typeOf(name).equals(type)).toList();
    }

    IrProgram with(Block changed) {
        return code.program().with(function.with(changed));
    }

    IrProgram with(Exit exit) {
        return with(block.withExit(exit));
    }

    IrProgram with(int index, List<Instruction> replacement) {
        return with(block.withBody(Lists.splice(block.body(), index, index + 1, replacement)));
    }
}
