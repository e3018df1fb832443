package dev.reftorture.rehearsal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;

/** A job's strategy. */
final class Matrix {
    private Matrix() {}

    /** The last variable changes fastest. A job with no matrix has one combination, which is empty. */
    static List<ObjectNode> combinations(JsonNode strategy, Scope scope) {
        Yaml.requireOnly(strategy, "fail-fast matrix");
        List<ObjectNode> all = List.of(JsonNodeFactory.instance.objectNode());
        for (Map.Entry<String, JsonNode> variable : strategy.path("matrix").properties()) {
            JsonNode values = scope.value(variable.getValue());
            if (variable.getKey().matches("include|exclude") || values.isEmpty()) {
                throw Yaml.unknown("the matrix's " + variable);
            }
            all = all.stream()
                    .flatMap(earlier -> values.valueStream()
                            .map(value -> earlier.deepCopy().<ObjectNode>set(variable.getKey(), value)))
                    .toList();
        }
        return all;
    }
}
