package dev.reftorture.reports.json;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.reftorture.input.SavedText;
import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Host;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.results.Run;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Streams a results file for its hosts, runs and cells, and passes over the failures, which are most of its bytes.
 * It takes only what reftorture itself writes. Any other file, good or bad, is left to {@link ResultsFile}.
 */
public final class ResultsSkimmer {
    @JsonIgnoreProperties({"failure", "reason"})
    private interface WithoutDetail {}

    private static final ObjectMapper MAPPER = Mapping.MAPPER
            .copy()
            .addMixIn(Cell.class, WithoutDetail.class)
            // It would keep a set of names for each step of each graph.
            .disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private ResultsSkimmer() {}

    /** Throws a {@link dev.reftorture.input.BadInputException}. */
    public static Results read(Path file) throws IOException {
        requireSize(file);
        try (InputStream in = Files.newInputStream(file)) {
            return skim(in).orElseGet(() -> readWhole(file));
        }
    }

    /** Throws a {@link dev.reftorture.input.BadInputException} for a file that is too large to be results. */
    public static void requireSize(Path file) throws IOException {
        ResultsFile.SIZE.require(file.toString(), Files.size(file));
    }

    /** Empty for anything unusual. */
    public static Optional<Results> skim(InputStream in) {
        try (JsonParser parser = MAPPER.createParser(in)) {
            boolean ours = parser.nextToken() == JsonToken.START_OBJECT
                    && "format".equals(parser.nextFieldName())
                    && parser.nextIntValue(0) == ResultsJson.FORMAT;
            return ours ? lists(parser) : Optional.empty();
        } catch (IOException | IllegalArgumentException unusual) {
            return Optional.empty();
        }
    }

    /** One at a time, since each can take hundreds of megabytes. */
    private static synchronized Results readWhole(Path file) {
        return ResultsFile.parse(SavedText.read(file, ResultsFile.SIZE));
    }

    private static Optional<Results> lists(JsonParser parser) throws IOException {
        List<Host> hosts = List.of();
        List<Run> runs = List.of();
        List<Cell> cells = List.of();
        for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
            parser.nextToken();
            switch (field) {
                case "hosts" -> hosts = items(parser, Host.class);
                case "runs" -> runs = items(parser, Run.class);
                case "cells" -> cells = items(parser, Cell.class);
                default -> parser.skipChildren();
            }
        }
        boolean usual = parser.nextToken() == null
                && !cells.isEmpty()
                && hosts.size() <= ResultsFile.MOST_HOSTS
                && cells.stream().map(Cell::engine).distinct().allMatch(engine -> engine.matches("[a-z0-9-]+"));
        return usual ? Optional.of(Results.of(hosts, runs, List.of(), List.of(), cells)) : Optional.empty();
    }

    private static <T> List<T> items(JsonParser parser, Class<T> type) throws IOException {
        ObjectReader reader = MAPPER.readerFor(type);
        List<T> items = new ArrayList<>();
        boolean list = parser.isExpectedStartArrayToken();
        while (list && parser.nextToken() == JsonToken.START_OBJECT) {
            items.add(reader.readValue(parser));
        }
        if (!parser.hasToken(JsonToken.END_ARRAY)) {
            throw new IllegalArgumentException("not a list of objects");
        }
        return items;
    }
}
