package dev.reftorture.harness.designs;

import dev.reftorture.explorer.Model;
import dev.reftorture.explorer.result.Schedule;
import dev.reftorture.explorer.result.Verdict;
import dev.reftorture.explorer.search.Options;
import dev.reftorture.harness.aarch64.ArmTools;
import dev.reftorture.harness.check.Prose;
import dev.reftorture.harness.plan.Design;
import dev.reftorture.harness.plan.DesignControl;
import dev.reftorture.harness.plan.Engine;
import dev.reftorture.harness.plan.Names;
import dev.reftorture.harness.plan.UsageException;
import dev.reftorture.harness.witness.Forms;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.harness.witness.Replayer;
import dev.reftorture.harness.witness.Target;
import dev.reftorture.scenarios.contract.ContractScenario;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A generated scenario on a built-in design. */
public final class DesignTarget implements Target {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(25);

    private final ContractScenario scenario;
    private final Design design;
    private final @Nullable DesignControl control;
    private final Builds builds;

    DesignTarget(ContractScenario scenario, Design design, @Nullable DesignControl control, Builds builds) {
        this.scenario = scenario;
        this.design = design;
        this.control = control;
        this.builds = builds;
    }

    /** Finds what a witness names. */
    public static DesignTarget named(String id, Origin.BuiltIn origin) {
        Design design = Names.one("design", origin.subject(), List.of(Design.values()));
        String variant = origin.variant();
        ContractScenario scenario = design.scenariosUnder(Engine.RC11).stream()
                .filter(known -> known.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new UsageException(design.id() + " has no scenario '" + id + "'."));
        List<DesignControl> controls = Stream.concat(
                        Stream.of(DesignControl.UNCOUNTED_RETAIN), design.patches().stream())
                .toList();
        DesignControl control = variant == null ? null : Names.one("control of " + design.id(), variant, controls);
        return new DesignTarget(scenario, design, control, new Builds(Variant.of(design, control)));
    }

    public Replayer.Answer replay(Model model, Path witness, Schedule schedule) {
        Optional<String> obstacle = model == Model.ARMV8 ? ArmTools.missing(false) : Optional.empty();
        return obstacle.map(why -> new Replayer.Answer(Verdict.INCONCLUSIVE, why + "\n"))
                .orElseGet(() -> new Replayer(this, model, witness).replay(schedule));
    }

    @Override
    public String scenario() {
        return scenario.id();
    }

    @Override
    public String label() {
        return control == null ? design.id() : design.id() + " " + control.id();
    }

    @Override
    public Origin origin() {
        return new Origin.BuiltIn(design.id(), control == null ? null : control.id());
    }

    @Override
    public Forms forms(Model model) {
        return builds.forms(
                model,
                code -> control == DesignControl.UNCOUNTED_RETAIN
                        ? code.programWithUncountedRetain(scenario)
                        : code.program(scenario));
    }

    @Override
    public Options options() {
        return Options.DEFAULT.withTimeLimit(TIME_LIMIT);
    }

    @Override
    public List<String> advice(Model failedUnder) {
        String source = control == null || !control.isPatch() ? "" : " --control " + control.id();
        return Stream.concat(
                        Prose.wrap("", scenario.description()).stream(),
                        Stream.of("Source: reftorture init --design " + design.id() + source))
                .toList();
    }
}
