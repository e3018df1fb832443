package dev.reftorture.harness.designs;

import dev.reftorture.aarch64.Build;
import dev.reftorture.explorer.program.Model;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.harness.adapter.AdapterCells;
import dev.reftorture.harness.adapter.Contract;
import dev.reftorture.harness.cell.CellId;
import dev.reftorture.harness.runner.explorer.ExploredSubject;
import dev.reftorture.harness.runner.explorer.Forms;
import dev.reftorture.harness.runner.explorer.Target;
import dev.reftorture.harness.runner.jcstress.StressTest;
import dev.reftorture.harness.runner.jcstress.StressedSubject;
import dev.reftorture.harness.text.Names;
import dev.reftorture.harness.text.UsageException;
import dev.reftorture.harness.witness.Origin;
import dev.reftorture.probe.compile.Toolchain;
import dev.reftorture.scenarios.contract.ContractScenario;
import dev.reftorture.scenarios.contract.ContractScenarios;
import dev.reftorture.scenarios.contract.Mechanism;
import dev.reftorture.subjects.adapter.Purpose;
import dev.reftorture.subjects.nativecode.HardwareCode;
import dev.reftorture.subjects.nativecode.ProbedCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The built-in designs as a subject. A cell pools every generated scenario about one mechanism. */
public final class Designs implements ExploredSubject, StressedSubject {
    private static final long serialVersionUID = 1;

    /** A null build is the host's. */
    private record Compiled(Variant variant, @Nullable Build build) {}

    private final Map<Compiled, ProbedCode> probed = new HashMap<>();
    private final Map<Variant, HardwareCode> asShipped = new HashMap<>();

    public static String scenarioId(Mechanism mechanism) {
        return "design/" + mechanism.id();
    }

    @Override
    public Origin originOf(CellId cell) {
        return new Origin.BuiltIn(cell.subject(), cell.variant());
    }

    @Override
    public List<Target> targets(CellId cell) {
        Design design = designOf(cell);
        DesignControl control = controlOf(cell);
        Variant variant = Variant.of(design, control);
        String source = "Source: reftorture init --design " + design.id()
                + (variant.patch() == null ? "" : " --control " + cell.variant());

        List<Target> targets = new ArrayList<>();
        for (ContractScenario scenario : scenariosOf(cell)) {
            Function<@Nullable Build, Program> program = build -> probed(variant, build)
                    .program(
                            scenario,
                            control == DesignControl.UNCOUNTED_RETAIN ? Purpose.UNCOUNTED_RETAIN : Purpose.CHECK);
            targets.add(Contract.explored(
                    scenario,
                    model -> model == Model.ARMV8
                            ? Forms.onArm(build -> program.apply(build))
                            : Forms.of(() -> program.apply(null)),
                    finding -> finding.mapCause(cause -> cause.inContext(source))));
        }
        return targets;
    }

    @Override
    public List<StressTest> stressTests(CellId cell) {
        DesignControl control = controlOf(cell);
        if (control == DesignControl.LOST_UPDATE) {
            // The plain count has only the required functions, so it stands in with as many actors as the cell has.
            HardwareCode plain = HardwareCode.control();
            String id = AdapterCells.RELEASES
                    + (scenariosOf(cell).getFirst().actorNames().size() > 2 ? "+release" : "");
            return List.of(Contract.stressed(
                    Contract.find(ContractScenarios.of(plain.offered(), false), id)
                            .orElseThrow(),
                    plain,
                    false));
        }
        HardwareCode code = asShipped.computeIfAbsent(
                Variant.of(designOf(cell), control),
                variant -> HardwareCode.load(
                        variant.sourcesUnderStress(),
                        Toolchain.fromEnvironment(),
                        variant.design().offered()));
        return scenariosOf(cell).stream()
                .map(scenario -> Contract.stressed(scenario, code, control == null))
                .toList();
    }

    /** A witness names one of a mechanism's scenarios. Throws a {@link UsageException} if there is no such one. */
    public static List<ContractScenario> scenariosOf(CellId cell) {
        List<ContractScenario> scenarios = designOf(cell).scenariosUnder(cell.engine()).stream()
                .filter(scenario ->
                        List.of(scenario.id(), scenarioId(scenario.mechanism())).contains(cell.scenario()))
                .toList();
        if (scenarios.isEmpty()) {
            throw new UsageException(cell.subject() + " has no scenario '" + cell.scenario() + "'.");
        }
        return scenarios;
    }

    private static Design designOf(CellId cell) {
        return Names.one("design", cell.subject(), List.of(Design.values()));
    }

    public static @Nullable DesignControl controlOf(CellId cell) {
        DesignControl general = cell.engine().isStress() ? DesignControl.LOST_UPDATE : DesignControl.UNCOUNTED_RETAIN;
        List<DesignControl> known = Stream.concat(Stream.of(general), designOf(cell).patches().stream())
                .toList();
        return cell.variant() == null ? null : Names.one("control of " + cell.subject(), cell.variant(), known);
    }

    private ProbedCode probed(Variant variant, @Nullable Build build) {
        return probed.computeIfAbsent(new Compiled(variant, build), _ -> {
            ProbedCode code = build == null
                    ? ProbedCode.compile(variant.sources(), Toolchain.fromEnvironment())
                    : ProbedCode.onArm(variant.sources(), build);
            variant.sources().requireAsPlanned(code.offered(), variant.design().offered());
            return code;
        });
    }
}
