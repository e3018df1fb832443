package dev.reftorture.soak.run;

import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.soak.ir.Strategy;
import dev.reftorture.soak.ir.Type;

/** The five strategies: how an increment or a decrement of a value reaches the references in it. */
record Counter(Heap heap) {
    void retain(Type type, long[] words) {
        count(true, type, words, 0);
    }

    void release(Type type, long[] words) {
        count(false, type, words, 0);
    }

    void count(boolean up, Strategy strategy, Type type, long[] words, int at) {
        switch (strategy) {
            case HEAP -> {
                if (type instanceof Type.ListOf(var element)) {
                    countList(up, ListRef.of(words, at), element);
                } else {
                    countObject(up, words[at]);
                }
            }
            case FAT -> countObject(up, words[at + 1]);
            case CLOSURE -> {
                if (words[at + 1] != 0) {
                    countObject(up, words[at + 1]);
                }
            }
            case FIELDS -> {
                int field = at;
                for (Type part : type.parts()) {
                    count(up, part, words, field);
                    field += part.words();
                }
            }
            case ENUM -> count(up, type.parts().get((int) words[at]), words, at + 1);
        }
    }

    /** The {@code elem_dec_fn} for a list of these. */
    long cleanerOf(Type element) {
        return element.isCounted() ? heap.platform().destructors().dropElement() : 0;
    }

    private void count(boolean up, Type type, long[] words, int at) {
        if (!type.equals(Type.Simple.INT)) {
            count(up, Strategy.of(type), type, words, at);
        }
    }

    private void countObject(boolean up, long object) {
        heap.requireAlive(object);
        if (up) {
            heap.platform().runtime().inc(object);
        } else {
            heap.platform().runtime().dec(object, heap.platform().destructors().dropObject());
        }
    }

    /** A slice offers no function, so it relies on the header, as an iterator's drop does. */
    private void countList(boolean up, ListRef list, Type element) {
        heap.requireAlive(list);
        OriRuntime runtime = heap.platform().runtime();
        if (up) {
            runtime.listInc(list.data(), list.cap());
        } else {
            runtime.bufferDec(
                    list.data(), list.len(), list.cap(), list.elemSize(), list.isSlice() ? 0 : cleanerOf(element));
        }
    }
}
