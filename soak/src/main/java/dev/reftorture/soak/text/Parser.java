package dev.reftorture.soak.text;

import static java.util.Objects.requireNonNull;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.soak.ir.BadProgramException;
import dev.reftorture.soak.ir.Block;
import dev.reftorture.soak.ir.Exit;
import dev.reftorture.soak.ir.Instruction;
import dev.reftorture.soak.ir.IrFunction;
import dev.reftorture.soak.ir.IrProgram;
import dev.reftorture.soak.ir.Limits;
import dev.reftorture.soak.ir.Parameter;
import dev.reftorture.soak.ir.Place;
import dev.reftorture.soak.oracle.Sample;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the text form, a line at a time. */
public final class Parser {
    private final String file;
    private final Iterator<String> lines;
    private final Map<Place, Integer> lineNumbers = new HashMap<>();
    private int number;

    private Parser(String file, String text) {
        this.file = file;
        this.lines = text.lines().iterator();
    }

    /** As {@link #parse}, of a file however it was saved. */
    public static Sample read(Path file) {
        return parse(file.toString(), SavedText.read(file, Limits.SIZE).text());
    }

    /**
     * Gives a program that is well-typed and whose run is defined and within the limits, or throws {@link
     * BadInputException}.
     *
     * @param file what messages call the text
     */
    public static Sample parse(String file, String text) {
        Limits.SIZE.require(file, text.length());
        Parser parser = new Parser(file, text);
        IrProgram program = parser.program();
        try {
            return Sample.of(program);
        } catch (BadProgramException bad) {
            throw new BadInputException(
                    file + ":" + parser.lineNumbers.getOrDefault(bad.place(), 1), requireNonNull(bad.getMessage()));
        }
    }

    private IrProgram program() {
        List<IrFunction> functions = new ArrayList<>();
        for (Line line = nextOrNull(); line != null; line = nextOrNull()) {
            IrFunction function = new Statements(line).signature();
            line.expectEnd();
            lineNumbers.put(Place.signatureOf(function.name()), number);
            functions.add(function.withBlocks(blocks(function.name())));
        }
        return new IrProgram(List.copyOf(functions));
    }

    private List<Block> blocks(String function) {
        List<Block> blocks = new ArrayList<>();
        Line line = next();
        for (; !line.takes("}"); line = next()) {
            if (!line.has(":")) {
                throw line.problem("Expected a block's label, such as 'entry:', or '}'.");
            }
            String label = line.name();
            List<Parameter> parameters = new Statements(line).blockParameters();
            line.expectEnd();
            lineNumbers.put(new Place(function, label, Place.HEAD), number);
            blocks.add(block(function, label, parameters));
        }
        line.expectEnd();
        return List.copyOf(blocks);
    }

    private Block block(String function, String label, List<Parameter> parameters) {
        List<Instruction> body = new ArrayList<>();
        while (true) {
            Line line = next();
            Statements statements = new Statements(line);
            lineNumbers.put(new Place(function, label, body.size()), number);
            if (line.has("=")) {
                body.add(statements.definition());
            } else {
                String keyword = line.keyword("a definition or a keyword", Statements.KEYWORDS);
                if (!keyword.equals("inc") && !keyword.equals("dec")) {
                    Exit exit = statements.exit(keyword);
                    line.expectEnd();
                    return new Block(label, parameters, List.copyOf(body), exit);
                }
                body.add(statements.count(keyword.equals("inc")));
            }
            line.expectEnd();
        }
    }

    private Line next() {
        Line line = nextOrNull();
        if (line == null) {
            throw new BadInputException(file + ":" + number, "The text ends inside a function.");
        }
        return line;
    }

    private @Nullable Line nextOrNull() {
        while (lines.hasNext()) {
            Line line = new Line(file + ":" + ++number, lines.next());
            if (!line.isAtEnd()) {
                return line;
            }
        }
        return null;
    }
}
