package dev.reftorture.harness.fork;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.Base64;

/** Objects as lines of text. Native code and the JVM write to a fork's output too, so ours carry a mark. */
final class Wire {
    static final String RESULT = "@@reftorture result ";
    static final String FINISHED = "@@reftorture finished";

    private Wire() {}

    static String encode(Serializable value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream objects = new ObjectOutputStream(bytes)) {
            objects.writeObject(value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    static Object decode(String line) throws IOException {
        try (var objects = new ObjectInputStream(
                new ByteArrayInputStream(Base64.getDecoder().decode(line)))) {
            return objects.readObject();
        } catch (ClassNotFoundException | IllegalArgumentException e) {
            throw new IOException("A damaged message between the harness and its fork", e);
        }
    }

    /** The value as the other side would get it. */
    static Object copy(Serializable value) {
        try {
            return decode(encode(value));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
