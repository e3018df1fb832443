package dev.reftorture.explorer.source;

import java.util.ArrayList;
import java.util.List;

/** Eight aligned bytes of memory that some thread accesses, and the locations that they are divided into. */
public final class Word {
    public final int id;
    public final long address;
    final List<Location> locations = new ArrayList<>(1);

    Word(int id, long address) {
        this.id = id;
        this.address = address;
    }

    public List<Location> locations() {
        return locations;
    }
}
