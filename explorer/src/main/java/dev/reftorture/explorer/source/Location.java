package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Wide;

/** The bytes that share one coherence order: the widest access that any actor makes there. */
public record Location(int id, Word word, long address, int size) {
    /** The part of this location's value that lies at an address. */
    public long extract(long whole, long at, int bytes) {
        if (bytes == size) {
            return whole;
        }
        return size == Wide.BYTES
                ? Bytes.extract(
                        at - address < Long.BYTES ? Wide.low(whole) : Wide.high(whole), Bytes.offsetInWord(at), bytes)
                : Bytes.extract(whole, at - address, bytes);
    }

    long insert(long whole, long at, int bytes, long part) {
        if (bytes == size) {
            return part;
        } else if (size < Wide.BYTES) {
            return Bytes.insert(whole, at - address, bytes, part);
        }
        return at - address < Long.BYTES
                ? Wide.of(Bytes.insert(Wide.low(whole), Bytes.offsetInWord(at), bytes, part), Wide.high(whole))
                : Wide.of(Wide.low(whole), Bytes.insert(Wide.high(whole), Bytes.offsetInWord(at), bytes, part));
    }
}
