package dev.reftorture.probe;

import dev.reftorture.probe.compile.Demangler;
import dev.reftorture.probe.elf.Segment;
import dev.reftorture.probe.link.AddressSpace;
import dev.reftorture.probe.link.Image;
import dev.reftorture.probe.link.Layout;
import dev.reftorture.probe.link.Stub;

/** What code asks of the dynamic loader, whose place the probe takes. */
final class LoaderFunctions {

    /** Room for {@code struct dl_phdr_info} up to its count of headers, below the caller's red zone. */
    private static final int INFO_BYTES = 32;

    private static final int INFO_DEPTH = 256;

    private LoaderFunctions() {}

    static void addTo(Imports imports) {
        imports.function(
                "__tls_get_addr",
                call -> Layout.threadPointerOf(call.thread().identity.number)
                        + call.load(call.argument(0), Long.BYTES)
                        + call.load(call.argument(0) + Long.BYTES, Long.BYTES));
        imports.add(Stub.FIND_THREAD_LOCAL, call -> call.load(call.frame().resultRegister() + Long.BYTES, Long.BYTES));
        imports.function("_dl_find_object", LoaderFunctions::findObject);
        imports.function("dl_iterate_phdr", LoaderFunctions::visitLibraries);
        imports.function("dlsym dlvsym", LoaderFunctions::findSymbol);
        imports.procedure("dlerror dladdr getauxval __getauxval", _ -> {});
        imports.unseen("dlopen dlmopen dlclose dlinfo", "a library that the code loads itself", 0);
    }

    /** An unwinder asks this of each address that a function returns to. */
    private static long findObject(Call call) {
        long address = call.argument(0);
        if (Math.abs(address - Layout.EXIT_TO_MODEL) < Long.BYTES) {
            throw call.cannotSee("an exception that leaves the function of pthread_once or std::call_once");
        }
        Image image = call.thread().library.space.imageAt(address);
        if (image == null) {
            return -1;
        }
        long table = image.file
                .segment(Segment.UNWINDING_INDEX)
                .map(segment -> image.bias + segment.address())
                .orElse(0L);
        write(call, call.argument(1), 0, image.extent.start(), image.extent.start() + image.extent.bytes(), 0, table);
        return 0;
    }

    private static long visitLibraries(Call call) {
        long info = (call.frame().stackPointer() - INFO_DEPTH) & -16;
        for (Image image : call.thread().library.space.images) {
            write(
                    call,
                    info,
                    image.bias,
                    Layout.ZEROS.start(),
                    image.bias + image.file.programHeaders(),
                    image.file.programHeaderCount());
            int result = (int) call.thread()
                    .run(info, call.argument(0), new long[] {info, INFO_BYTES, call.argument(1)}, Layout.EXIT_TO_MODEL);
            if (result != 0) {
                return result;
            }
        }
        return 0;
    }

    private static long findSymbol(Call call) {
        String name = call.text(call.argument(1));
        AddressSpace space = call.thread().library.space;
        if (call.argument(0) != 0 && space.main.file.tables().exported(name) != null) {
            throw call.cannotSee("the next definition of " + Demangler.fullName(name));
        }
        return space.linker.find(name).orElse(0);
    }

    private static void write(Call call, long to, long... words) {
        for (int index = 0; index < words.length; index++) {
            call.store(to + (long) index * Long.BYTES, Long.BYTES, words[index]);
        }
    }
}
