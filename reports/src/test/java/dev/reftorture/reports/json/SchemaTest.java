package dev.reftorture.reports.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.reftorture.reports.Samples;
import dev.reftorture.reports.results.Results;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class SchemaTest {
    private static JsonNode definition() throws IOException {
        return Mapping.MAPPER.readTree(new File("results.schema.json"));
    }

    private static List<?> violations(String text) throws IOException {
        Schema schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(definition());
        return schema.validate(Mapping.MAPPER.readTree(text));
    }

    /** The components of this record and of all the records inside it. */
    private static Stream<RecordComponent> components(Class<?> type) {
        if (!type.isRecord()) {
            return Stream.empty();
        }
        return Stream.of(type.getRecordComponents())
                .flatMap(component -> Stream.concat(
                        Stream.of(component),
                        components(
                                component.getGenericType() instanceof ParameterizedType list
                                        ? (Class<?>) list.getActualTypeArguments()[0]
                                        : component.getType())));
    }

    @Test
    void writtenResultsFollowTheSchemaAndAWrongVerdictDoesNot() throws IOException {
        assertThat(violations(Samples.json(Samples.allText("x")))).isEmpty();
        assertThat(violations(Files.readString(FormatOneTest.FIXTURE))).isEmpty();
        assertThat(violations(Samples.json(Samples.cleanWith()).replace("\"pass\"", "\"passed\"")))
                .isNotEmpty();
    }

    @Test
    void theSchemaAndTheManualNameEveryField() throws IOException {
        JsonNode schema = definition();
        String manual = Files.readString(Path.of("../docs/results-format.md"));
        assertThat(components(Results.class)).allSatisfy(component -> {
            String owner = component.getDeclaringRecord().getSimpleName();
            JsonNode object = owner.equals("Results")
                    ? schema
                    : schema.at("/$defs/" + Character.toLowerCase(owner.charAt(0)) + owner.substring(1));
            assertThat(object.path("properties").has(component.getName())).isTrue();
            assertThat(manual).contains("`" + component.getName() + "`");
        });
    }

    @Test
    void exactlyTheNullableComponentsAreOptional() {
        assertThat(components(Results.class)
                        .filter(component -> component.getAnnotatedType().isAnnotationPresent(Nullable.class))
                        .map(component -> component.getDeclaringRecord().getSimpleName() + "." + component.getName())
                        .distinct())
                .containsExactlyInAnyOrderElementsOf(Mapping.OPTIONAL);
    }
}
