package dev.reftorture.natives;

import static java.lang.foreign.ValueLayout.JAVA_BOOLEAN;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Collections;

/** Calls through critical downcalls. An ordinary downcall is a full fence, which would hide every reordering. */
public final class CriticalLibrary implements CLibrary {
    private final SymbolLookup symbols;

    public CriticalLibrary(Path file) {
        this.symbols = SymbolLookup.libraryLookup(file.toAbsolutePath(), Arena.global());
    }

    @Override
    public long addressOf(String symbol) {
        return symbols.findOrThrow(symbol).address();
    }

    @Override
    public CFunction function(String symbol, Returns returns, int arguments) {
        MemoryLayout[] words = Collections.nCopies(arguments, JAVA_LONG).toArray(MemoryLayout[]::new);
        FunctionDescriptor descriptor = switch (returns) {
            case VOID -> FunctionDescriptor.ofVoid(words);
            case BOOL -> FunctionDescriptor.of(JAVA_BOOLEAN, words);
            case WORD -> FunctionDescriptor.of(JAVA_LONG, words);
        };
        MethodHandle exact = Linker.nativeLinker()
                .downcallHandle(symbols.findOrThrow(symbol), descriptor, Linker.Option.critical(false));
        MethodHandle returningWord =
                MethodHandles.explicitCastArguments(exact, exact.type().changeReturnType(long.class));
        return new Downcall(MethodHandles.dropArguments(
                returningWord, arguments, Collections.nCopies(CFunction.MAX_ARGUMENTS - arguments, long.class)));
    }

    private record Downcall(MethodHandle handle) implements CFunction {
        @Override
        public long call(long first, long second, long third, long fourth, long fifth) {
            try {
                return (long) handle.invokeExact(first, second, third, fourth, fifth);
            } catch (Throwable e) {
                throw new IllegalStateException("A downcall failed", e);
            }
        }
    }
}
