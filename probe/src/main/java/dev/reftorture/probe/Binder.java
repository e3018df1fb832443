package dev.reftorture.probe;

import dev.reftorture.probe.compile.BuildException;
import dev.reftorture.probe.elf.ElfFile;
import dev.reftorture.probe.elf.Relocation;
import dev.reftorture.probe.elf.Symbol;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Points a loaded library's calls at the probe's stubs, and its own names at its own definitions. */
final class Binder {
    private final SharedObject loaded;
    private final Imports imports;
    private final Set<Long> probed = new HashSet<>();
    private final Map<String, Integer> stubs = new HashMap<>();
    private final Set<String> missing = new TreeSet<>();

    /** What each stub stands for. */
    final List<Import> bound = new ArrayList<>();

    /** The arguments of {@code __tls_get_addr} that name this library's own thread-locals. */
    final Set<Long> ownThreadLocals = new HashSet<>();

    /** Other libraries' thread-locals that are reached through a descriptor, and so with no call of a stub. */
    final List<String> foreignThreadLocals = new ArrayList<>();

    /** What may escape the probe anywhere in the library, and so at no call that could tell. */
    final List<String> blindSpots = new ArrayList<>();

    Binder(SharedObject loaded, Imports imports) {
        this.loaded = loaded;
        this.imports = imports;
    }

    void bind(ElfFile file, Set<String> probedFunctions, Set<String> calledFunctions) {
        List<Symbol> functions = file.symbols().stream()
                .filter(symbol -> symbol.defined() && symbol.kind() == Symbol.Kind.FUNCTION)
                .toList();
        functions.stream()
                .filter(function -> probedFunctions.contains(function.name()))
                .forEach(function -> probed.add(function.value()));
        file.relocations().forEach(this::bind);
        if (!missing.isEmpty()) {
            throw new BuildException("Nothing defines " + String.join(", ", missing)
                    + ". Add its source file, or its library after --.");
        }
        functions.stream()
                .filter(function -> calledFunctions.contains(function.name()) && !probed.contains(function.value()))
                .map(Symbol::name)
                .filter(name -> !stubs.containsKey(name) && !ForeignCalls.isLinkedInByTheCompiler(name))
                .forEach(name -> blindSpots.add("inside " + name + ", which was linked in without its source"));
    }

    private void bind(Relocation relocation) {
        Symbol symbol = relocation.symbol();
        long place = loaded.bias() + relocation.address();
        boolean own = symbol.defined() || symbol.name().isEmpty();
        switch (relocation.kind()) {
            case ADDRESS, CALL ->
                target(relocation).ifPresent(address -> Raw.write(place, Long.BYTES, address + relocation.addend()));
            case TLS_MODULE -> {
                if (own) {
                    ownThreadLocals.add(place);
                }
            }
            case TLS_DESCRIPTOR -> {
                if (own) {
                    Raw.write(place, Long.BYTES, Probe.INSTANCE.threadLocalFinder());
                    Raw.write(place + Long.BYTES, Long.BYTES, symbol.value() + relocation.addend());
                } else {
                    foreignThreadLocals.add(symbol.name());
                }
            }
            case TLS_DIRECT -> {
                if (own) {
                    blindSpots.add("thread-locals that are reached without __tls_get_addr or a descriptor");
                }
            }
            case OTHER -> {}
        }
    }

    /** Empty where the loader's own choice stands. */
    private Optional<Long> target(Relocation relocation) {
        Symbol symbol = relocation.symbol();
        String name = symbol.name();
        boolean function = symbol.kind() == Symbol.Kind.FUNCTION || relocation.kind() == Relocation.Kind.CALL;
        if (symbol.defined()) {
            long address = loaded.bias() + symbol.value();
            boolean foreign = symbol.kind() == Symbol.Kind.FUNCTION && !probed.contains(symbol.value());
            return Optional.of(foreign ? stub(name, new Import.Foreign(name, address)) : address);
        }
        Optional<Import> modelled = imports.find(name);
        if (modelled.isPresent()) {
            return Optional.of(stub(name, modelled.get()));
        }
        long address = function ? loaded.find(name) : 0;
        if (function && address == 0 && !symbol.weak()) {
            missing.add(name);
        }
        return address == 0 || ForeignCalls.belongsToTheLanguage(name)
                ? Optional.empty()
                : Optional.of(stub(name, new Import.Foreign(name, address)));
    }

    private long stub(String name, Import behaviour) {
        if (stubs.putIfAbsent(name, bound.size()) == null) {
            bound.add(behaviour);
        }
        return Probe.INSTANCE.stubAddress(stubs.getOrDefault(name, 0));
    }
}
