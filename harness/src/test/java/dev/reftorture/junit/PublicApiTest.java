package dev.reftorture.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublicApiTest {
    @ParameterizedTest
    @ValueSource(strings = {"dev.reftorture.api", "dev.reftorture.junit", "dev.reftorture.protocol"})
    void whatATestJvmLoadsIsCompiledForJdk17(String name) {
        assertThat(classesOf(name)).isNotEmpty().allSatisfy(type -> {
            try (InputStream in =
                    type.getSource().orElseThrow().getUri().toURL().openStream()) {
                assertThat(ClassFile.of().parse(in.readAllBytes()).majorVersion())
                        .isEqualTo(ClassFile.JAVA_17_VERSION);
            }
        });
    }

    @Test
    void theClientKeepsItsWorkingsToItself() {
        assertThat(classesOf("dev.reftorture.junit"))
                .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .extracting(JavaClass::getSimpleName)
                .containsExactlyInAnyOrder("Torture", "Engine", "InconclusiveException");
    }

    @Test
    void theDriverKnowsEachEngineByItsName() {
        assertThat(Arrays.stream(dev.reftorture.harness.cell.Engine.values()).map(Enum::name))
                .containsAll(Arrays.stream(Engine.values()).map(Enum::name).toList());
    }

    private static JavaClasses classesOf(String name) {
        return new ClassFileImporter()
                .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                .importPackages(name);
    }
}
