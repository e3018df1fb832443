package dev.reftorture.harness.explore;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.aarch64.ArmTools;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.SubjectName;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.witness.Architectures;
import dev.reftorture.harness.witness.Forms;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.runtime.Control;
import dev.reftorture.scenarios.catalogue.Catalogue;
import dev.reftorture.scenarios.catalogue.ScenarioClass;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A built-in scenario on a built-in subject. */
public record BuiltInTarget(
        ScenarioClass type, SubjectName subject, @Nullable Control control, Runtimes runtimes) implements Target {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(25);

    /** Finds what a witness names. */
    public static BuiltInTarget named(String scenario, Origin.BuiltIn origin) {
        return named(scenario, origin, Catalogue.all());
    }

    public static BuiltInTarget named(String scenario, Origin.BuiltIn origin, List<ScenarioClass> catalogue) {
        ScenarioClass type = catalogue.stream()
                .filter(known -> known.id().equals(scenario) && Engine.RC11.runs(known))
                .findFirst()
                .orElseThrow(() -> new UsageException("The explorer has no scenario '" + scenario + "'."));
        if (type.foreign() != null && type.foreign().unexplorable() != null) {
            throw new UsageException(type.foreign().unexplorable());
        }
        SubjectName subject = Names.one("subject", origin.subject(), Engine.RC11.subjects());
        String variant = origin.variant();
        Control control = variant == null
                ? null
                : Control.withId(variant)
                        .orElseThrow(() -> new UsageException("There is no control '" + variant + "'."));
        return new BuiltInTarget(type, subject, control, new Runtimes(subject, control));
    }

    /** What this host lacks to explore under the model. */
    public Optional<String> obstacleTo(Model model) {
        return model == Model.ARMV8 && subject == SubjectName.C ? ArmTools.missing(false) : Optional.empty();
    }

    @Override
    public String scenario() {
        return type.id();
    }

    @Override
    public String label() {
        return control == null ? subject.id() : subject.id() + " " + control.id();
    }

    @Override
    public Origin origin() {
        return new Origin.BuiltIn(subject.id(), control == null ? null : control.id());
    }

    @Override
    public List<String> replayOptions() {
        return type.foreign() == null
                ? List.of()
                : List.of("--class-path", String.join(File.pathSeparator, type.classPath()));
    }

    @Override
    public Forms forms(Model model) {
        return model == Model.ARMV8
                ? Forms.onArm(build -> ScenarioProgram.of(type, runtimes.onArm(build)))
                : Forms.of(() -> ScenarioProgram.of(type, runtimes.source()));
    }

    @Override
    public Options options() {
        return Options.DEFAULT.withTimeLimit(TIME_LIMIT);
    }

    @Override
    public List<String> advice(Model failedUnder) {
        if (failedUnder != Model.RC11) {
            return List.of();
        }
        boolean armRuns = obstacleTo(Model.ARMV8).isEmpty();
        return List.of(Architectures.sentence(
                model -> forms(model).explore(model, options()).verdict(), armRuns));
    }
}
