package dev.reftorture.protocol;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import java.util.stream.IntStream;

/** Named texts and lists, as a properties file. That keeps any text whole, whatever each JVM's default encoding is. */
final class Fields {
    private final Properties values = new Properties();

    static Fields read(Path file) throws IOException {
        Fields fields = new Fields();
        try (InputStream in = Files.newInputStream(file)) {
            fields.values.load(in);
        }
        return fields;
    }

    void write(Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            values.store(out, null);
        }
    }

    Fields with(String name, Object value) {
        values.setProperty(name, value.toString());
        return this;
    }

    Fields withList(String name, List<?> items) {
        for (int index = 0; index < items.size(); index++) {
            with(name + "." + index, items.get(index));
        }
        return with(name, items.size());
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    String text(String name) {
        return requireNonNull(values.getProperty(name), name);
    }

    List<String> list(String name) {
        return indices(name).mapToObj(index -> text(name + "." + index)).toList();
    }

    IntStream indices(String list) {
        return IntStream.range(0, Integer.parseInt(text(list)));
    }
}
