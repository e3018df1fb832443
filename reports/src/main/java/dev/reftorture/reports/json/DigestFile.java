package dev.reftorture.reports.json;

import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.reftorture.input.SavedText;
import dev.reftorture.input.SizeLimit;
import dev.reftorture.input.json.JsonFormat;
import dev.reftorture.reports.history.Digest;
import dev.reftorture.reports.io.Checksum;
import dev.reftorture.reports.merge.RunStamp;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * {@code digest.json}, which is data and is never trusted. docs/input.md states its limits.
 *
 * @param digestOf the {@code results.json} that it was made from
 */
public record DigestFile(Checksum digestOf, Digest digest) {
    private static final SizeLimit SIZE = SizeLimit.mebibytes(16);
    private static final int MOST_RUNS = 10_000;
    private static final JsonFormat FORMAT = new JsonFormat(
            "digest",
            1,
            List.of("digestOf", "runs", "statuses"),
            ResultsFile.MOST_ITEM_TOKENS,
            Map.of("runs", MOST_RUNS));

    private record Document(
            int format,
            Checksum digestOf,
            List<RunStamp> runs,
            List<String> gaps,
            List<Digest.Group> statuses,
            List<Digest.Rates> rates) {}

    /** Throws a {@link dev.reftorture.input.BadInputException}. */
    public static DigestFile read(Path file) {
        return parse(SavedText.read(file, SIZE));
    }

    /** Throws a {@link dev.reftorture.input.BadInputException}. */
    public static DigestFile parse(SavedText saved) {
        Document read = FORMAT.read(saved, Mapping.MAPPER, Document.class);
        return new DigestFile(read.digestOf(), new Digest(read.runs(), read.gaps(), read.statuses(), read.rates()));
    }

    public void writeTo(Writer out) throws IOException {
        Document document = new Document(
                FORMAT.number(), digestOf, digest.runs(), digest.gaps(), digest.statuses(), digest.rates());
        Mapping.MAPPER.writer().without(StreamWriteFeature.AUTO_CLOSE_TARGET).writeValue(out, document);
        out.write("\n");
    }
}
