package dev.reftorture.fuzz;

import dev.reftorture.soak.generate.Generator;
import dev.reftorture.soak.text.Printer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes generated programs into a folder, for {@link ProgramTarget} to start from. */
public final class ProgramSeeds {
    private static final int COUNT = 30;

    private ProgramSeeds() {}

    public static void main(String[] args) throws IOException {
        for (int number = 0; number < COUNT; number++) {
            Files.writeString(
                    Path.of(args[0], number + ".ir"),
                    Printer.print(Generator.FULL.generate(1, number).program()));
        }
    }
}
