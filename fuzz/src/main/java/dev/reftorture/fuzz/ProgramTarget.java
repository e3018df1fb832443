package dev.reftorture.fuzz;

import dev.reftorture.soak.oracle.Sample;
import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;

/** Parses a program of the soak. One that is accepted must print as a text that means the same. */
public final class ProgramTarget {
    private ProgramTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Reading.check(bytes, ":\\d+(:\\d+)?: ", saved -> {
            Sample sample = Parser.parse(saved.name(), saved.text());
            if (!Parser.parse("printed", Printer.print(sample.program()))
                    .program()
                    .equals(sample.program())) {
                throw new AssertionError("It prints as another program.");
            }
        });
    }
}
