package dev.reftorture.explorer.source;

import dev.reftorture.explorer.program.Bytes;
import dev.reftorture.explorer.program.Managed;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.program.ReleaseSequence;
import dev.reftorture.explorer.program.Wide;
import dev.reftorture.explorer.result.Schedule;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Divides memory into locations. An access that is wider than a known location makes the layout obsolete, and the search
 * starts again with the wider one.
 */
public final class Layout {
    /** In steps, since most executions of such a search never end. */
    private static final long LARGE_SEARCH = 400_000;

    private final NavigableMap<Long, Word> words = new TreeMap<>();
    private final Set<Schedule.Cell> sharedCells = new LinkedHashSet<>();
    final Sharing sharing;
    public final ThreadTable threads;
    public final ReleaseSequence releaseSequence;
    private int locations;
    private boolean obsolete;
    private int largeness;
    private boolean askedIfLarge;

    /** Starts with nothing known. */
    public Layout(ReleaseSequence releaseSequence) {
        this(releaseSequence, List.of(), List.of(), List.of());
    }

    /** Starts with the cells that accesses of mixed size are known to share, the words that actors are known to, and the parents of the threads that they start. */
    public Layout(
            ReleaseSequence releaseSequence, List<Schedule.Cell> cells, List<Long> sharedWords, List<Integer> parents) {
        this.releaseSequence = releaseSequence;
        threads = new ThreadTable(parents);
        sharing = new Sharing(sharedWords);
        cells.stream()
                .sorted(Comparator.comparingInt(Schedule.Cell::size).reversed())
                .forEach(cell -> locate(cell.address(), cell.size()));
        sharedCells.addAll(cells);
    }

    private Word word(long address) {
        return words.computeIfAbsent(address - Bytes.offsetInWord(address), start -> new Word(words.size(), start));
    }

    /** The word at which an access starts. */
    Word word(long address, int size) {
        Word word = word(address);
        if (size == Wide.BYTES) {
            word.upper = word(address + Long.BYTES);
        }
        return word;
    }

    public Location locate(long address, int size) {
        Word word = word(address, size);
        Word upper = size == Wide.BYTES ? word.upper : null;
        List<Location> near = upper == null
                ? word.locations
                : Stream.concat(word.locations.stream(), upper.locations.stream())
                        .toList();
        for (Location known : near) {
            if (known.address() < address + size && address < known.address() + known.size()) {
                if (known.size() > size) {
                    sharedCells.add(new Schedule.Cell(known.address(), known.size()));
                }
                if (known.size() >= size) {
                    return known;
                }
                sharedCells.add(new Schedule.Cell(address, size));
                obsolete = true;
            }
        }
        Location created = new Location(locations++, word, address, size);
        word.locations.addFirst(created);
        if (upper != null) {
            upper.locations.addFirst(created);
        }
        return created;
    }

    /** With the threads that they start. */
    public int actorsOf(Program program) {
        return program.actors().size() + threads.known();
    }

    /** Their ids are below this. */
    public int locations() {
        return locations;
    }

    boolean isObsolete() {
        return obsolete || sharing.isObsolete() || threads.isObsolete();
    }

    void abandon() {
        obsolete = true;
    }

    int largeness() {
        askedIfLarge = true;
        return largeness;
    }

    /** Starts the search again if it has grown large, and a front end would narrow it. */
    public void reconsiderAfter(long steps) {
        if (askedIfLarge && largeness < Managed.LARGEST && steps >= LARGE_SEARCH * (largeness + 1)) {
            largeness++;
            throw new Abandoned(null);
        }
    }

    /** Whether both have met the same mixed sizes, and the same shared words. */
    public boolean isDividedAs(Layout other) {
        return sharedCells.equals(other.sharedCells) && sharedWords().equals(other.sharedWords());
    }

    public List<Long> sharedWords() {
        return sharing.words();
    }

    /** Where the next search starts. */
    public Layout successor() {
        Layout next = new Layout(releaseSequence, sharedCells(), sharedWords(), threads.parents());
        next.largeness = largeness;
        return next;
    }

    public List<Schedule.Cell> sharedCells() {
        return List.copyOf(sharedCells);
    }

    /** The words in the range that any thread has accessed. */
    public Collection<Word> wordsIn(long start, long bytes) {
        return words.subMap(start, start + bytes).values();
    }
}
