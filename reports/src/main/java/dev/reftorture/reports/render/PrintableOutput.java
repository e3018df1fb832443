package dev.reftorture.reports.render;

import gg.jte.TemplateOutput;
import java.io.IOException;
import java.io.Writer;
import org.jspecify.annotations.Nullable;

/** Streams a template through {@link Printable}, since the page of a large run is tens of megabytes. */
final class PrintableOutput implements TemplateOutput {
    private static final int CHUNK = 1 << 15;

    private final StringBuilder pending = new StringBuilder();
    private final Writer out;
    private @Nullable IOException failure;

    PrintableOutput(Writer out) {
        this.out = out;
    }

    @Override
    public void writeContent(String text) {
        pending.append(text);
        drainIfFull();
    }

    @Override
    public void writeContent(String text, int start, int end) {
        writeContent(text.substring(start, end));
    }

    /** Throws what went wrong on the way, which the template engine would have reported as a broken template. */
    void finish() throws IOException {
        drain();
        if (failure != null) {
            throw failure;
        }
    }

    private void drainIfFull() {
        if (pending.length() >= CHUNK && !Character.isHighSurrogate(pending.charAt(pending.length() - 1))) {
            drain();
        }
    }

    private void drain() {
        try {
            out.write(Printable.of(pending.toString()));
        } catch (IOException e) {
            failure = e;
        }
        pending.setLength(0);
    }
}
