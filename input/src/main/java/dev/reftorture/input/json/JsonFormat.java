package dev.reftorture.input.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/**
 * A kind of JSON file that holds one object with a {@code format} number.
 *
 * @param noun what messages call such a file
 * @param telltales the fields by which it is known from other kinds
 * @param mostItemTokens how large anything two levels down may be, since that may be read whole
 * @param longestLists the most items of each top-level list that has a limit of its own
 */
public record JsonFormat(
        String noun, int number, List<String> telltales, int mostItemTokens, Map<String, Integer> longestLists) {
    /** Unknown fields are ignored, so that a release may add some. Nothing else is guessed at. */
    public static JsonMapper.Builder mapper() {
        return JsonMapper.builder(JsonFactory.builder()
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(Outline.MOST_NESTING)
                                .maxTokenCount(Outline.MOST_TOKENS)
                                .build())
                        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
                        .build())
                .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES, DeserializationFeature.ACCEPT_FLOAT_AS_INT)
                .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
                .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS);
    }

    /** Throws a {@link BadInputException} with the place and the cause. The mapper starts from {@link #mapper}. */
    public <T> T read(SavedText saved, JsonMapper mapper, Class<T> type) {
        try {
            // The outline comes first: a newer format may give any field another shape.
            try (JsonParser parser = mapper.createParser(saved.reader())) {
                new Outline(this, saved.name(), parser).check();
            }
            return mapper.readValue(saved.reader(), type);
        } catch (JsonProcessingException e) {
            throw new BadInputException(saved.name(), Complaints.aboutContent(e));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
