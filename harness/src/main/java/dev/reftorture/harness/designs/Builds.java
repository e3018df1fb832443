package dev.reftorture.harness.designs;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.probe.ProbedCode;
import dev.reftorture.harness.witness.Forms;
import dev.reftorture.probe.compile.Toolchain;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A variant as the explorer runs it: under the probe, or as AArch64 machine code. Each is built when first needed. */
final class Builds {
    private final Variant variant;
    private final Map<Build, ProbedCode> onArm = new EnumMap<>(Build.class);
    private @Nullable ProbedCode onHost;

    Builds(Variant variant) {
        this.variant = variant;
    }

    Forms forms(Model model, Function<ProbedCode, Program> program) {
        return model == Model.ARMV8
                ? Forms.onArm(build -> program.apply(
                        onArm.computeIfAbsent(build, _ -> checked(ProbedCode.onArm(variant.sources(), build)))))
                : Forms.of(() -> program.apply(onHost()));
    }

    private ProbedCode onHost() {
        if (onHost == null) {
            onHost = checked(ProbedCode.load(variant.sources(), Toolchain.fromEnvironment()));
        }
        return onHost;
    }

    private ProbedCode checked(ProbedCode code) {
        variant.requireAsPlanned(code.offered());
        return code;
    }
}
