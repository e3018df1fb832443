package dev.reftorture.harness;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.reftorture.harness.fork.Job;
import dev.reftorture.harness.runner.Assignment;
import dev.reftorture.reports.results.CellBuilder;
import java.io.ObjectInputStream;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the directions that docs/architecture.md states. Maven alone would allow whatever a dependency brings. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    private static final Map<String, String> PACKAGES_OF_MODULES = Map.ofEntries(
            Map.entry("input", "input"),
            Map.entry("cache", "cache"),
            Map.entry("runtime-api", "api runtime"),
            Map.entry("runtime-native", "natives"),
            Map.entry("runtime-java", "twin"),
            Map.entry("scenarios", "scenarios"),
            Map.entry("soak", "soak"),
            Map.entry("explorer", "explorer"),
            Map.entry("probe", "probe aarch64 x86"),
            Map.entry("bytecode", "bytecode"),
            Map.entry("subjects", "subjects"),
            Map.entry("reports", "reports"),
            Map.entry("junit-client", "junit protocol"),
            Map.entry("harness", "harness"));

    /** Not static, so that the memory is free again for the other tests. */
    private final JavaClasses product = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.reftorture");

    private static String[] packagesOf(String modules) {
        return Arrays.stream(modules.strip().split(" ", -1))
                .flatMap(module -> Arrays.stream(PACKAGES_OF_MODULES.get(module).split(" ", -1)))
                .map(name -> "dev.reftorture." + name + "..")
                .toArray(String[]::new);
    }

    private static ArchRule usesOnly(String module, String others) {
        return noClasses()
                .that()
                .resideInAnyPackage(packagesOf(module))
                .should()
                .dependOnClassesThat(resideInAPackage("dev.reftorture..")
                        .and(not(resideInAnyPackage(packagesOf(module + " " + others)))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            input          | ''
            runtime-api    | ''
            explorer       | input
            reports        | input
            runtime-java   | runtime-api
            cache          | ''
            runtime-native | runtime-api cache
            probe          | explorer input cache
            bytecode       | explorer
            junit-client   | runtime-api
            scenarios      | runtime-api runtime-java runtime-native
            soak           | runtime-api runtime-java runtime-native scenarios input
            subjects       | runtime-api runtime-java runtime-native scenarios soak explorer probe bytecode cache
            """)
    void aModuleUsesOnlyThoseBelowIt(String module, String others) {
        usesOnly(module, others).check(product);
    }

    /** A class file that ArchUnit cannot read is skipped, and then every rule would hold. */
    @Test
    void aRuleFailsWhereTheCodeGoesAgainstIt() {
        assertThatThrownBy(() -> usesOnly("explorer", "reports").check(product))
                .hasMessageContaining("dev.reftorture.explorer.litmus.Litmus.answer")
                .hasMessageContaining("calls method <dev.reftorture.input.SavedText.read");
    }

    @Test
    void everyClassBelongsToAModuleThatIsNamedHere() {
        classes()
                .should()
                .resideInAnyPackage(packagesOf(String.join(" ", PACKAGES_OF_MODULES.keySet())))
                .check(product);
    }

    @Test
    void noPackagesDependOnEachOtherInACircle() {
        SlicesRuleDefinition.slices()
                .matching("dev.reftorture.(**)")
                .should()
                .beFreeOfCycles()
                .check(product);
    }

    /** A new command is a plan. It brings no supervisor of its own. */
    @Test
    void thereIsOneJobAndOnePlaceThatGivesVerdicts() {
        classes().that().implement(Job.class).should().be(Assignment.class).check(product);
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf("harness"))
                .and()
                .resideOutsideOfPackage("..harness.judge")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(CellBuilder.class)
                .check(product);
    }

    @Test
    void onlyTheCommandLineKnowsOfItsCommands() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.reftorture.harness.cli")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.reftorture.harness.cli", "picocli..")
                .check(product);
    }

    /** Java's serialization can run code, so it is only for what our own child JVMs send. */
    @Test
    void onlyForksDeserializeObjects() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.reftorture.harness.fork")
                .should()
                .dependOnClassesThat()
                .areAssignableTo(ObjectInputStream.class)
                .check(product);
    }

    @Test
    void whatReadsAUsersDataStartsNoProcess() {
        noClasses()
                .that()
                .resideInAnyPackage(packagesOf("input explorer reports"))
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Process.class, ProcessBuilder.class)
                .check(product);
    }
}
