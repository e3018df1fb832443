package dev.reftorture.subjects.memory;

import dev.reftorture.explorer.program.Site;
import dev.reftorture.explorer.program.SourceLine;
import java.lang.StackWalker.StackFrame;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A place in Java code. The whole call stack is its identity, so two calls of one method are not taken for a loop. */
public record JavaSite(List<Frame> frames) implements Site {
    /** Its type is the outermost class. */
    record Frame(String type, String method, int bytecode, SourceLine line) {}

    private static final String SUBJECTS = "dev.reftorture.subjects.";
    private static final String EXPLORER = "dev.reftorture.explorer.";

    /** These only pass an access on. A reader wants the line that asked for it. */
    private static final Set<String> GO_BETWEENS =
            Set.of("dev.reftorture.scenarios.Subject", "dev.reftorture.runtime.Ledger", "dev.reftorture.twin.Twin");

    /** The caller's place in the code under test, which lies between this module's frames and the explorer's. */
    public static Site here() {
        return new JavaSite(StackWalker.getInstance()
                .walk(stack -> stack.dropWhile(JavaSite::isMachinery)
                        .takeWhile(frame -> !frame.getClassName().startsWith(EXPLORER))
                        .filter(frame -> !isMachinery(frame))
                        .map(JavaSite::frame)
                        .toList()));
    }

    @Override
    public SourceLine source() {
        return frames.stream()
                .filter(frame -> !GO_BETWEENS.contains(frame.type()))
                .map(Frame::line)
                .findFirst()
                .orElse(SourceLine.NONE);
    }

    private static boolean isMachinery(StackFrame frame) {
        String type = frame.getClassName();
        return type.startsWith(SUBJECTS)
                || type.startsWith(EXPLORER)
                || type.startsWith("java.")
                || type.startsWith("jdk.");
    }

    private static Frame frame(StackFrame frame) {
        String type = frame.getClassName();
        int nested = type.indexOf('$');
        return new Frame(
                nested < 0 ? type : type.substring(0, nested),
                frame.getMethodName(),
                frame.getByteCodeIndex(),
                new SourceLine(Objects.requireNonNullElse(frame.getFileName(), type), frame.getLineNumber()));
    }
}
