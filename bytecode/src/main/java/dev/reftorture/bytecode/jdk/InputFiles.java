package dev.reftorture.bytecode.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import dev.reftorture.bytecode.vm.Strings;
import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.TypeKind;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Before the actors start, code may look at files and resources and read them whole. Libraries do as they start. */
final class InputFiles {
    private static final int LARGEST = 16 << 20;

    private InputFiles() {}

    static @Nullable Intrinsic intrinsic(JavaMethod method) {
        return switch (method.owner.name + "." + method.name) {
            case "java/io/UnixFileSystem.initIDs", "sun/nio/fs/UnixNativeDispatcher.<clinit>" -> Intrinsic.NOTHING;
            case "sun/nio/fs/UnixNativeDispatcher.getcwd" ->
                (thread, _) ->
                        arrayOf(thread, Path.of("").toAbsolutePath().toString().getBytes(UTF_8));
            case "java/io/File.exists", "java/nio/file/Files.exists" -> asks(Files::exists);
            case "java/io/File.isDirectory", "java/nio/file/Files.isDirectory" -> asks(Files::isDirectory);
            case "java/io/File.isFile", "java/nio/file/Files.isRegularFile" -> asks(Files::isRegularFile);
            case "java/io/File.canRead", "java/nio/file/Files.isReadable" -> asks(Files::isReadable);
            case "java/nio/file/Files.readAllBytes", "java/nio/file/Files.newInputStream" ->
                (thread, values) -> {
                    Path file = Path.of(nameIn(thread, values[0]));
                    try (InputStream stream = Files.newInputStream(file)) {
                        return method.name.endsWith("Stream") ? streamOf(thread, stream) : bytesOf(thread, stream);
                    } catch (IOException e) {
                        throw thread.raise(
                                e instanceof NoSuchFileException
                                        ? "java/nio/file/NoSuchFileException"
                                        : "java/io/IOException",
                                file.toString());
                    }
                };
            case "java/lang/ClassLoader.getResourceAsStream", "java/lang/Class.getResourceAsStream" ->
                (thread, values) -> {
                    String name = nameIn(thread, values[1]);
                    String folder = thread.object(values[0]).meaning instanceof JavaClass type && !name.startsWith("/")
                            ? type.packageName() + "/"
                            : "";
                    try (InputStream stream =
                            thread.vm.classes.loader.getResourceAsStream((folder + name).replaceFirst("^/", ""))) {
                        return stream == null ? 0 : streamOf(thread, stream);
                    } catch (IOException e) {
                        throw thread.cannotSee("the resource " + name);
                    }
                };
            default -> null;
        };
    }

    private static Intrinsic asks(Predicate<Path> question) {
        return Intrinsic.test((thread, values) -> question.test(Path.of(nameIn(thread, values[0]))));
    }

    private static String nameIn(JavaThread thread, long path) {
        if (thread.number >= JavaThread.FINAL_PHASE) {
            throw thread.cannotSee("the file system");
        }
        return Strings.of(thread, path, TypeKind.REFERENCE);
    }

    private static long streamOf(JavaThread thread, InputStream stream) throws IOException {
        return thread.construct("java/io/ByteArrayInputStream", "([B)V", bytesOf(thread, stream));
    }

    private static long bytesOf(JavaThread thread, InputStream stream) throws IOException {
        byte[] bytes = stream.readNBytes(LARGEST + 1);
        if (bytes.length > LARGEST) {
            throw thread.cannotSee("a file of more than " + (LARGEST >> 20) + " MiB");
        }
        return arrayOf(thread, bytes);
    }

    private static long arrayOf(JavaThread thread, byte[] bytes) {
        return Core.arrayOf(
                thread,
                "byte",
                IntStream.range(0, bytes.length)
                        .mapToLong(index -> bytes[index])
                        .toArray());
    }
}
