package dev.reftorture.bytecode.jdk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.reftorture.bytecode.vm.Intrinsic;
import dev.reftorture.bytecode.vm.JavaClass;
import dev.reftorture.bytecode.vm.JavaMethod;
import dev.reftorture.bytecode.vm.JavaThread;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.stream.Stream;

/** {@code ServiceLoader}, for the providers that the class path names.  */
final class Services {
    private Services() {}

    static Intrinsic intrinsic(JavaMethod method) {
        return switch (method.name) {
            case "<clinit>" -> Intrinsic.NOTHING;
            case "load" ->
                (thread, values) -> thread.allocate(method.owner, ClassMirrors.classOf(thread, values[0])).handle;
            case "iterator" -> (thread, values) -> providers(thread, thread.meaning(values[0], JavaClass.class));
            case "findFirst" -> method::interpret;
            default ->
                (thread, _) -> {
                    throw thread.cannotSee(method.label());
                };
        };
    }

    private static long providers(JavaThread thread, JavaClass service) {
        if (service.isJdk) {
            throw thread.cannotSee("the JDK's providers of " + service.simpleName());
        }
        long list = thread.construct("java/util/ArrayList", "()V");
        thread.vm
                .classes
                .loader
                .resources("META-INF/services/" + service.name.replace('/', '.'))
                .flatMap(Services::lines)
                .map(line -> line.replaceFirst("#.*", "").strip().replace('.', '/'))
                .filter(name -> !name.isEmpty())
                .distinct()
                .forEach(name -> thread.invoke(list, "add(Ljava/lang/Object;)Z", thread.construct(name, "()V")));
        return thread.invoke(list, "iterator()Ljava/util/Iterator;");
    }

    private static Stream<String> lines(URL file) {
        try (InputStream stream = file.openStream()) {
            return new String(stream.readAllBytes(), UTF_8).lines();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
