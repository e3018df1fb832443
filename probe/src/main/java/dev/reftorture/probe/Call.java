package dev.reftorture.probe;

import dev.reftorture.explorer.program.Exchange;
import dev.reftorture.explorer.program.Machine;
import dev.reftorture.explorer.program.MemoryOrder;
import dev.reftorture.explorer.program.Site;
import dev.reftorture.probe.cpu.Frame;
import dev.reftorture.probe.link.Layout;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** One call of a model or of the kernel. */
record Call(ProbedThread thread, Frame frame, Place place) {
    /** The same, for a model whose atomics are the library's own affair. */
    Call insideLibrary() {
        return new Call(thread, frame, place.fixedAs(Site.Access.BY_THE_LANGUAGE));
    }

    long argument(int index) {
        return frame.argument(index);
    }

    /** The upper half of the register is undefined for an {@code int}. */
    int intArgument(int index) {
        return (int) argument(index);
    }

    Machine machine() {
        return thread.machine;
    }

    ThreadMemory memory() {
        return thread.memory;
    }

    long load(long address, int size) {
        thread.beforeAccess(address, size, false);
        return memory().load(address, size, MemoryOrder.PLAIN, place);
    }

    void store(long address, int size, long value) {
        thread.beforeAccess(address, size, true);
        memory().store(address, size, value, MemoryOrder.PLAIN, place);
    }

    long loadInt(long address, MemoryOrder order) {
        return (int) memory().load(address, Integer.BYTES, order, place);
    }

    /** A strong compare-exchange on an {@code int}, for the locks that the probe builds itself. */
    Exchange compareInt(long address, int expected, int desired, MemoryOrder order) {
        return memory().compare(address, Integer.BYTES, expected, desired, ThreadMemory.Orders.strong(order), place);
    }

    /** A C string, on one line. */
    String text(long address) {
        return oneLine(bytes(address, ByteFunctions.length(this, address, ByteFunctions.UNLIMITED, 1)));
    }

    byte[] bytes(long address, long bytes) {
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        for (long index = 0; index < bytes; index++) {
            text.write((int) load(address + index, 1));
        }
        return text.toByteArray();
    }

    static String oneLine(byte[] text) {
        return new String(text, StandardCharsets.UTF_8).replaceAll("\\p{Cntrl}+", " ");
    }

    /** Calls back into the code, further down the same stack. */
    long invoke(long function, long... arguments) {
        return thread.run(frame.stackPointer(), function, arguments, Layout.EXIT_TO_MODEL);
    }

    /** The address of a function or a variable of the C library. */
    long ofLibc(String name) {
        return thread.library
                .space
                .linker
                .exported(name)
                .orElseThrow(() -> cannotSee("a C library that has no " + name));
    }

    /** Sets {@code errno}, and returns -1. */
    long failWith(int error) {
        store(invoke(ofLibc("__errno_location")), Integer.BYTES, error);
        return -1;
    }

    /**
     * Has the search try both answers. Each part of a site is true at most once in a thread, so a loop around it ends.
     * The choice is a weak compare-exchange's spurious failure.
     */
    boolean chooses(int part) {
        long word = Layout.shadowOf(Layout.threadPointerOf(thread.identity.number));
        Supplier<Site> site = () -> new FixedSite(place.get(), Site.Access.BY_THE_LANGUAGE, part);
        return !machine()
                .compareExchange(word, Integer.BYTES, 0, 0, MemoryOrder.RELAXED, MemoryOrder.RELAXED, true, site)
                .succeeded();
    }

    void caveat(Caveats.Fixed what) {
        thread.library.caveats.add(what);
    }

    RuntimeException fatal(String message) {
        return place.fatal(message);
    }

    RuntimeException cannotSee(String what) {
        return place.cannotSee(what);
    }
}
