package dev.reftorture.bytecode.jmm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.List;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles generated classes, all in one call because the compiler is slow to start. */
final class Javac {
    private Javac() {}

    static URLClassLoader compile(List<JavaSource> sources, Path folder) throws IOException {
        List<JavaFileObject> files = sources.stream()
                .map(source -> SimpleJavaFileObject.forSource(
                        URI.create("string:///" + source.name() + ".java"), source.text()))
                .toList();
        List<String> options = List.of("-proc:none", "-d", folder.toString(), "-cp", folder.toString());
        StringWriter messages = new StringWriter();
        boolean compiled = ToolProvider.getSystemJavaCompiler()
                .getTask(messages, null, null, options, null, files)
                .call();
        assertThat(compiled).as(messages::toString).isTrue();
        return new URLClassLoader(new URL[] {folder.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
    }
}
