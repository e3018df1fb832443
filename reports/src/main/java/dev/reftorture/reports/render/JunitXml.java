package dev.reftorture.reports.render;

import dev.reftorture.reports.results.Cell;
import dev.reftorture.reports.results.Failure;
import dev.reftorture.reports.results.Named;
import dev.reftorture.reports.results.Standing;
import dev.reftorture.reports.view.Answer;
import dev.reftorture.reports.view.Column;
import dev.reftorture.reports.view.Entry;
import dev.reftorture.reports.view.Findings;
import dev.reftorture.reports.view.Groups;
import dev.reftorture.reports.view.Note;
import dev.reftorture.reports.view.Numbers;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** {@code junit.xml}: a case per cell, and a suite per subject, engine and platform. */
public final class JunitXml {
    /** The element that marks a case; a good one has none. */
    private enum Mark implements Named {
        NONE,
        FAILURE,
        ERROR,
        SKIPPED
    }

    private record Case(
            String suite,
            String classname,
            String name,
            long millis,
            Mark mark,
            String type,
            String message,
            String text) {}

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    public static String of(Findings findings) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            new JunitXml(xml).write(cases(findings));
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException(e);
        }
        return text + "\n";
    }

    private static List<Case> cases(Findings findings) {
        List<Case> cases = new ArrayList<>();
        // Reporters merge cases of the same name, which two runs on one host would give.
        Map<String, Integer> uses = new HashMap<>();
        Groups.sorted(findings.entries(), Column::of).values().stream()
                .flatMap(List::stream)
                .forEach(entry -> {
                    String name = entry.title() + " · " + entry.host().id();
                    int use = uses.merge(name, 1, Integer::sum);
                    cases.add(of(entry, use == 1 ? name : name + " #" + use));
                });
        boolean red = cases.stream().anyMatch(one -> one.mark() == Mark.FAILURE || one.mark() == Mark.ERROR);
        if (!red && findings.level() != Standing.Level.PASSED) {
            // A lost shard has no cell to turn red.
            Answer answer = Answer.of(findings);
            String text = answer.problems().stream().map(Note::text).collect(Collectors.joining("\n"));
            cases.add(new Case(
                    "reftorture",
                    "reftorture",
                    "the results as a whole",
                    0,
                    Mark.ERROR,
                    findings.level().id(),
                    answer.headline(),
                    text));
        }
        return cases;
    }

    private static Case of(Entry entry, String name) {
        Cell cell = entry.cell();
        Mark mark = switch (entry.status()) {
            case DEFECT, ESCAPED -> Mark.FAILURE;
            case INCONCLUSIVE, UNFINISHED -> Mark.ERROR;
            case UNSUPPORTED, NOT_OBSERVED -> Mark.SKIPPED;
            case PASSED, CAUGHT -> Mark.NONE;
        };
        String text = entry.verdict() + (entry.extent().isEmpty() ? "" : ", " + entry.extent()) + ". " + entry.reason();
        Failure failure = cell.failure();
        if (failure != null && mark != Mark.NONE) {
            String replay = failure.replay();
            text = failure.trace() + (replay == null || failure.trace().contains(replay) ? "" : "\nReplay: " + replay);
        }
        String suite = cell.subject() + " · " + cell.engine() + " · "
                + entry.platform().label();
        // Jenkins reads a class name's dots as packages.
        String classname = "reftorture." + cell.subject().replace('.', '_') + "."
                + cell.engine().replace('.', '_');
        return new Case(
                suite, classname, name, cell.millis(), mark, entry.status().id(), entry.reason(), text.stripTrailing());
    }

    private void write(List<Case> cases) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        startTotals("testsuites", "reftorture", cases);
        for (List<Case> suite : Groups.of(cases, Case::suite).values()) {
            startTotals("testsuite", suite.getFirst().suite(), suite);
            for (Case one : suite) {
                write(one);
            }
            end();
        }
        end();
    }

    private void write(Case one) throws XMLStreamException {
        start("testcase");
        attribute("classname", one.classname());
        attribute("name", one.name());
        attribute("time", seconds(one.millis()));
        xml.writeStartElement(
                one.mark() == Mark.NONE ? "system-out" : one.mark().id());
        if (one.mark() != Mark.NONE) {
            attribute("message", one.message());
        }
        if (one.mark() == Mark.FAILURE || one.mark() == Mark.ERROR) {
            attribute("type", one.type());
        }
        xml.writeCharacters(Printable.of(one.text()));
        xml.writeEndElement();
        xml.writeEndElement();
    }

    private void startTotals(String element, String name, List<Case> cases) throws XMLStreamException {
        start(element);
        attribute("name", name);
        attribute("tests", Integer.toString(cases.size()));
        attribute("failures", count(cases, Mark.FAILURE));
        attribute("errors", count(cases, Mark.ERROR));
        attribute("skipped", count(cases, Mark.SKIPPED));
        attribute("time", seconds(Numbers.sum(cases, Case::millis)));
    }

    private void start(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }

    private void end() throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    private void attribute(String name, String value) throws XMLStreamException {
        xml.writeAttribute(name, Printable.line(value));
    }

    private static String count(List<Case> cases, Mark mark) {
        return Long.toString(cases.stream().filter(one -> one.mark() == mark).count());
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }
}
