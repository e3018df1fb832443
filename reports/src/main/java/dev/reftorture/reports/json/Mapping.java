package dev.reftorture.reports.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.AnnotatedParameter;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import dev.reftorture.input.json.JsonFormat;
import dev.reftorture.reports.results.Basis;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Expectation;
import dev.reftorture.reports.results.Names;
import dev.reftorture.reports.results.Verdict;
import java.io.IOException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How the records map to JSON. */
final class Mapping {
    /** The components marked {@code @Nullable}, an annotation that is not on the class path at run time. */
    static final Set<String> OPTIONAL = Set.of(
            "Host.os",
            "Host.jdk",
            "Host.compiler",
            "Run.commit",
            "Run.profile",
            "Run.shard",
            "Run.plan",
            "Run.setup",
            "Run.seed",
            "Scenario.source",
            "Cell.variant",
            "Cell.reason",
            "Cell.skip",
            "Cell.caughtAfter",
            "Cell.failure",
            "JvmRun.seed",
            "Failure.witness",
            "Failure.replay",
            "Failure.graph",
            "Failure.bug",
            "Graph.race",
            "Step.place",
            "CompiledOrdering.variant",
            "AuditRow.failure");

    static final JsonMapper MAPPER = JsonFormat.mapper()
            .annotationIntrospector(new Components())
            .addModule(new SimpleModule()
                    .addSerializer(Instant.class, ToStringSerializer.instance)
                    .addDeserializer(Instant.class, new Time()))
            .defaultPropertyInclusion(
                    JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    private Mapping() {}

    /** A missing list is empty, a missing number is 0, and any other component must be there unless it is optional. */
    private static final class Components extends JacksonAnnotationIntrospector {
        private static final long serialVersionUID = 1;

        @Override
        public JsonSetter.Value findSetterInfo(Annotated annotated) {
            if (!(annotated instanceof AnnotatedParameter parameter)
                    || !parameter.getDeclaringClass().isRecord()) {
                return super.findSetterInfo(annotated);
            }
            Class<?> type = parameter.getRawType();
            if (type == List.class) {
                return JsonSetter.Value.forValueNulls(Nulls.AS_EMPTY, Nulls.FAIL);
            }
            Class<?> owner = parameter.getDeclaringClass();
            String name = owner.getSimpleName() + "." + owner.getRecordComponents()[parameter.getIndex()].getName();
            boolean defaulted = type.isPrimitive() && !Boolean.TRUE.equals(hasRequiredMarker(parameter));
            return JsonSetter.Value.forValueNulls(defaulted || OPTIONAL.contains(name) ? Nulls.SET : Nulls.FAIL);
        }

        @Override
        public @Nullable Object findContentDeserializer(Annotated annotated) {
            boolean cells = annotated.getType().isCollectionLikeType()
                    && annotated.getType().getContentType().hasRawClass(Cell.class);
            return cells ? BareCells.class : null;
        }
    }

    /** Accepts a cell that has its five names and a verdict, and no more. */
    static final class BareCells extends JsonDeserializer<Cell> {
        @Override
        public Cell deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            JsonNode node = context.readTree(parser);
            if (node instanceof ObjectNode cell) {
                // Otherwise "RC11" would pass for an engine that is no model, and so for hardware.
                if (cell.path("engine").isTextual()) {
                    cell.put("engine", cell.path("engine").asText().strip().toLowerCase(Locale.ROOT));
                }
                if (!cell.has("expected")) {
                    cell.put("expected", expectation(cell).id());
                }
                if (!cell.has("basis")) {
                    cell.put(
                            "basis",
                            (Names.isModelled(cell.path("engine").asText()) ? Basis.MODELLED : Basis.HARDWARE).id());
                }
            }
            return context.readTreeAsValue(node, Cell.class);
        }

        private static Expectation expectation(ObjectNode cell) {
            if (!cell.hasNonNull("variant")) {
                return Expectation.MUST_PASS;
            }
            return cell.path("verdict").asText().equalsIgnoreCase(Verdict.FAIL.id())
                    ? Expectation.MUST_FAIL
                    : Expectation.MAY_FAIL;
        }
    }

    /** Scripts that rewrite a file also spell a time with a space for its T, or an offset with no colon. */
    private static final class Time extends JsonDeserializer<Instant> {
        private static String withColon(String time) {
            return time.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
        }

        @Override
        public Instant deserialize(JsonParser parser, DeserializationContext context) throws IOException {
            try {
                return Instant.parse(withColon(parser.getText().strip().replace(' ', 'T')));
            } catch (DateTimeParseException e) {
                throw context.weirdStringException(parser.getText(), Instant.class, e.getMessage());
            }
        }
    }
}
