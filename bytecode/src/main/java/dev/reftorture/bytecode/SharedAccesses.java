package dev.reftorture.bytecode;

import dev.reftorture.explorer.program.SourceLine;
import java.lang.classfile.Attributes;
import java.lang.classfile.ClassModel;
import java.lang.classfile.CodeElement;
import java.lang.classfile.CodeModel;
import java.lang.classfile.Opcode;
import java.lang.classfile.instruction.FieldInstruction;
import java.lang.classfile.instruction.InvokeInstruction;
import java.lang.classfile.instruction.LineNumber;
import java.lang.classfile.instruction.MonitorInstruction;
import java.lang.reflect.AccessFlag;
import java.util.HashSet;
import java.util.Set;

/** Finds the lines that use a field which can change, a monitor, or one of the JDK's atomics and locks. */
record SharedAccesses(ClassFiles files) {
    /** In the classes that it uses from its own jar or folder. A library's are not the author's to cover. */
    Set<SourceLine> linesBeside(Class<?> root) {
        Set<SourceLine> lines = new HashSet<>();
        String home = homeOf(ClassFiles.nameOf(root));
        for (ClassModel type : files.reachableFrom(root)) {
            type.findAttribute(Attributes.sourceFile())
                    .filter(_ -> homeOf(type.thisClass().asInternalName()).equals(home))
                    .ifPresent(source -> type.methods().stream()
                            .filter(method -> !method.methodName().stringValue().startsWith("<"))
                            .flatMap(method -> method.code().stream())
                            .forEach(code -> addLines(code, source.sourceFile().stringValue(), lines)));
        }
        return lines;
    }

    private void addLines(CodeModel code, String file, Set<SourceLine> lines) {
        int line = 0;
        for (CodeElement element : code) {
            line = element instanceof LineNumber number ? number.line() : line;
            if (isShared(element)) {
                lines.add(new SourceLine(file, line));
            }
        }
    }

    private boolean isShared(CodeElement element) {
        return switch (element) {
            case MonitorInstruction monitor -> monitor.opcode() == Opcode.MONITORENTER;
            case InvokeInstruction call ->
                !call.name().equalsString("<init>")
                        && call.owner().asInternalName().matches("java/lang/invoke/VarHandle|java/util/concurrent/.*");
            case FieldInstruction field ->
                files.find(field.owner().asInternalName()).stream()
                        .flatMap(owner -> owner.fields().stream())
                        .anyMatch(known ->
                                known.fieldName().equalsString(field.name().stringValue())
                                        && !known.flags().has(AccessFlag.FINAL));
            default -> false;
        };
    }

    private String homeOf(String type) {
        return String.valueOf(files.loader().getResource(type + ".class")).replace(type + ".class", "");
    }
}
