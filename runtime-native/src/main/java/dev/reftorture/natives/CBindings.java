package dev.reftorture.natives;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.reftorture.natives.CLibrary.Returns;
import dev.reftorture.runtime.Binding;
import dev.reftorture.runtime.KitFunctions;
import dev.reftorture.runtime.OriRuntime;
import java.nio.file.Path;

/** Binds a test build of the C runtime together with its kit. */
public final class CBindings {
    private CBindings() {}

    /** Through JNA's direct mapping, which rebinds any earlier such binding. */
    public static Binding throughJna(Path file) {
        NativeLibrary library = JnaRuntime.open(file);
        Native.register(CBindings.class, library);
        return new CBinding(
                JnaRuntime.load(file),
                KitFunctions.find(symbol -> Pointer.nativeValue(library.getFunction(symbol))),
                (word, _, _, _, _) -> kit_load_relaxed(word),
                (word, value, _, _, _) -> {
                    kit_store_relaxed(word, value);
                    return 0;
                });
    }

    public static Binding through(CLibrary library) {
        return new CBinding(
                CRuntime.in(library),
                KitFunctions.find(library::addressOf),
                library.function("kit_load_relaxed", Returns.WORD, 1),
                library.function("kit_store_relaxed", Returns.VOID, 2));
    }

    private static native long kit_load_relaxed(long word);

    private static native void kit_store_relaxed(long word, long value);

    private record CBinding(OriRuntime runtime, KitFunctions kit, CFunction load, CFunction store) implements Binding {
        @Override
        public long loadRelaxed(long address) {
            return load.call(address);
        }

        @Override
        public void storeRelaxed(long address, long value) {
            store.call(address, value);
        }
    }
}
