package dev.reftorture.probe.link;

import dev.reftorture.probe.elf.Relocation;
import dev.reftorture.probe.elf.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Fills in the libraries' relocations. A function of the C or C++ run time that has a model is bound to a stub. */
public final class Linker {
    /** Far enough apart that a field of an undefined variable still tells which it is. */
    private static final int STUB_BYTES = 4096;

    /** Their distance from the thread pointer, beyond all that are defined. */
    private static final long UNDEFINED_THREAD_LOCALS = Layout.THREAD_BYTES / 2;

    /** The first says that the process has more than one thread. Reading either need not start the C library. */
    private static final Set<String> ZEROED = Set.of("__libc_single_threaded", "__stack_chk_guard");

    private final List<Image> images;
    private final Words memory;
    private final Set<String> modelled;
    private final Map<Stub, Long> addresses = new LinkedHashMap<>();
    private final Map<Long, Stub> stubs = new ConcurrentHashMap<>();

    /** By the address of their resolver, the C library's indirect functions that have a model. */
    private final Map<Long, String> indirectModels = new HashMap<>();

    private final List<String> unsupported = new ArrayList<>();
    private final List<String> undefinedThreadLocals = new ArrayList<>();

    private record Definition(Image image, Symbol symbol) {}

    private record ThreadLocalPlace(long module, long offset) {}

    Linker(List<Image> images, Words memory, Set<String> modelled) {
        this.images = images;
        this.memory = memory;
        this.modelled = modelled;
    }

    /** Links all but the main one. The C library calls its own functions directly, so those get a stub in place. */
    public void linkLibraries() {
        for (Image image : images) {
            for (String name : image.kind == Image.Kind.LIBC ? new TreeSet<>(modelled) : Set.<String>of()) {
                Symbol symbol = image.file.tables().exported(name);
                if (symbol != null && symbol.kind() == Symbol.Kind.INDIRECT_FUNCTION) {
                    indirectModels.put(image.bias + symbol.value(), name);
                } else if (symbol != null) {
                    stubs.putIfAbsent(image.bias + symbol.value(), new Stub.Modelled(name));
                }
            }
        }
        images.stream().skip(1).forEach(this::link);
    }

    /** An address at which a model answers. */
    public long stubOf(String model) {
        return addressOf(new Stub.Modelled(model));
    }

    public @Nullable Stub stubAt(long address) {
        return stubs.get(address);
    }

    /** The name of the undefined function or variable around this address. */
    public Optional<String> undefinedAt(long address) {
        if (AddressSpace.isThreadLocal(address)) {
            long index = Math.floorDiv(AddressSpace.threadOffset(address) - UNDEFINED_THREAD_LOCALS, STUB_BYTES);
            return index >= 0 && index < undefinedThreadLocals.size()
                    ? Optional.of(undefinedThreadLocals.get((int) index))
                    : Optional.empty();
        }
        return Layout.STUBS.contains(address) && stubs.get(address & -STUB_BYTES) instanceof Stub.Undefined(String name)
                ? Optional.of(name)
                : Optional.empty();
    }

    /** What they ask of a loader and do not get, as noun phrases. */
    public List<String> unsupported() {
        return List.copyOf(unsupported);
    }

    /** The address of an exported symbol, model or no model. */
    public OptionalLong exported(String name) {
        Definition found = define(name);
        return found == null ? OptionalLong.empty() : OptionalLong.of(found.image.bias + found.symbol.value());
    }

    /** What a reference to this name is bound to. */
    public OptionalLong find(String name) {
        Definition found = define(name);
        if (found != null && !found.image.isRuntime()) {
            return OptionalLong.of(addressOf(found));
        } else if (ZEROED.contains(name)) {
            return OptionalLong.of(Layout.ZEROS.start());
        } else if (modelled.contains(name)) {
            return OptionalLong.of(addressOf(new Stub.Modelled(name)));
        }
        return found == null ? OptionalLong.empty() : OptionalLong.of(addressOf(found));
    }

    void link(Image image) {
        for (Relocation relocation : image.file.tables().relocations()) {
            long place = image.bias + relocation.address();
            long addend = relocation.addend();
            switch (relocation.kind()) {
                case NONE -> {}
                case ADDRESS, CALL -> write(place, addressOf(relocation.symbol(), image) + addend);
                case RELATIVE -> write(place, image.bias + addend);
                case INDIRECT -> write(place, indirect(image.bias + addend));
                // A library's number is the distance of its thread-locals, so __tls_get_addr has only to add.
                case TLS_MODULE -> write(place, threadLocal(relocation, image).module);
                case TLS_OFFSET -> write(place, threadLocal(relocation, image).offset + addend);
                case TLS_DIRECT -> write(place, distanceOf(relocation, image));
                case TLS_DESCRIPTOR -> {
                    write(place, addressOf(new Stub.Modelled(Stub.FIND_THREAD_LOCAL)));
                    write(place + Long.BYTES, distanceOf(relocation, image));
                }
                case OTHER ->
                    unsupported.add("what a relocation of type " + relocation.type() + " does in " + image.name);
            }
        }
    }

    private void write(long place, long value) {
        memory.write(place, Long.BYTES, value);
    }

    private long addressOf(Symbol symbol, Image user) {
        if (symbol.name().isEmpty()) {
            return symbol.defined() ? user.bias + symbol.value() : 0;
        }
        return find(symbol.name()).orElseGet(() -> symbol.weak() ? 0 : addressOf(new Stub.Undefined(symbol.name())));
    }

    private long addressOf(Definition found) {
        long address = found.image.bias + found.symbol.value();
        return found.symbol.kind() == Symbol.Kind.INDIRECT_FUNCTION ? indirect(address) : address;
    }

    private long indirect(long resolver) {
        String model = indirectModels.get(resolver);
        return addressOf(model == null ? new Stub.Indirect(resolver) : new Stub.Modelled(model));
    }

    private synchronized long addressOf(Stub stub) {
        long next = Layout.STUBS.start() + (long) addresses.size() * STUB_BYTES;
        long address = addresses.computeIfAbsent(stub, _ -> next);
        stubs.put(address, stub);
        return address;
    }

    private long distanceOf(Relocation relocation, Image user) {
        ThreadLocalPlace found = threadLocal(relocation, user);
        return found.module + found.offset + relocation.addend();
    }

    private ThreadLocalPlace threadLocal(Relocation relocation, Image user) {
        Symbol symbol = relocation.symbol();
        Definition found = symbol.name().isEmpty() ? null : define(symbol.name());
        if (found == null && !symbol.name().isEmpty() && !symbol.weak()) {
            undefinedThreadLocals.add(symbol.name());
            return new ThreadLocalPlace(
                    UNDEFINED_THREAD_LOCALS, (long) undefinedThreadLocals.indexOf(symbol.name()) * STUB_BYTES);
        }
        Definition used = found == null ? new Definition(user, symbol) : found;
        return new ThreadLocalPlace(used.image.threadLocals.start(), used.symbol.value());
    }

    private @Nullable Definition define(String name) {
        for (Image image : images) {
            Symbol symbol = image.file.tables().exported(name);
            if (symbol != null) {
                return new Definition(image, symbol);
            }
        }
        return null;
    }
}
