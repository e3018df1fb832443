package dev.reftorture.soak.run;

import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Lists;
import dev.reftorture.soak.ir.Type;
import dev.reftorture.soak.oracle.Value;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Reads one value, and all that it points to, out of the heap. */
final class Decoder {
    private final Heap heap;
    private final IrProgram program;
    private int parts;

    Decoder(Heap heap, IrProgram program) {
        this.heap = heap;
        this.program = program;
    }

    /** A text's characters, eight to a word. */
    static long[] pack(String digits) {
        long[] words = new long[Math.ceilDiv(digits.length(), Long.BYTES)];
        byte[] padded = Arrays.copyOf(digits.getBytes(StandardCharsets.US_ASCII), words.length * Long.BYTES);
        ByteBuffer.wrap(padded).asLongBuffer().get(words);
        return words;
    }

    /** The types of the parameters that a closure of this type has bound. */
    static List<Type> capturesOf(IrFunction function, Type.Fn type) {
        return function.parameterTypes()
                .subList(0, function.parameters().size() - type.parameters().size());
    }

    Value read(Type type, long[] words) {
        // A change in place to a shared list can tie a value into a cycle.
        if (++parts > Limits.VALUE_PARTS) {
            throw new Problem.Found(Problem.Kind.WRONG_RESULT, "A value is larger than any that the oracle saw.");
        }
        return switch (type) {
            case Type.Simple.INT -> new Value.Int(words[0]);
            case Type.Simple.TEXT -> readText(words[0], words[1]);
            case Type.Box(var content) ->
                new Value.Group(List.of(read(content, heap.load(words[0], words[0], content.words()))));
            case Type.Tuple(var fields) -> new Value.Group(readAll(fields, words));
            case Type.Variants(var payloads) -> {
                Type payload = payloads.get((int) words[0]);
                yield new Value.Tagged((int) words[0], read(payload, Words.payload(words, payload)));
            }
            case Type.ListOf(var element) -> {
                ListRef list = ListRef.of(words, 0);
                heap.requireAlive(list);
                ListCode code = new ListCode(heap, element);
                yield new Value.Group(LongStream.range(0, list.len())
                        .mapToObj(index -> read(element, code.get(list, index)))
                        .collect(Collectors.toList()));
            }
            case Type.Fn closure -> {
                heap.requireAlive(words[1]);
                IrFunction function = program.functions().get((int) words[0]);
                List<Type> captures = capturesOf(function, closure);
                yield new Value.Closure(
                        function.name(), readAll(captures, heap.load(words[1], words[1], Type.wordsOf(captures))));
            }
        };
    }

    private Value readText(long length, long data) {
        heap.requireAlive(data);
        long[] words = heap.load(data, data, Math.ceilDiv((int) length, Long.BYTES));
        ByteBuffer bytes = ByteBuffer.allocate(words.length * Long.BYTES);
        bytes.asLongBuffer().put(words);
        byte[] digits = new byte[(int) length];
        bytes.get(digits);
        return new Value.Text(new String(digits, StandardCharsets.US_ASCII));
    }

    private List<Value> readAll(List<Type> types, long[] words) {
        Iterator<long[]> split = Words.split(words, types).iterator();
        return Lists.map(types, type -> read(type, split.next()));
    }
}
