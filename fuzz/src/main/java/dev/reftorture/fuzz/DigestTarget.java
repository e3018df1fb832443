package dev.reftorture.fuzz;

import dev.reftorture.input.BadInputException;
import dev.reftorture.input.SavedText;
import dev.reftorture.reports.history.Night;
import dev.reftorture.reports.json.DigestFile;
import dev.reftorture.reports.json.ResultsFile;
import dev.reftorture.reports.json.ResultsSkimmer;
import dev.reftorture.reports.results.Results;
import dev.reftorture.reports.view.Digester;
import dev.reftorture.reports.view.Findings;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Opens one night of a history, as a digest and as results to make one from. What is accepted must render. */
public final class DigestTarget {
    private static final Findings TONIGHT =
            Findings.ofRun(ResultsFile.parse(new SavedText("tonight", """
            {"format": 1, "hosts": [{"id": "h", "arch": "amd64", "cpu": "x", "emulated": false}],
             "runs": [{"host": "h", "version": "1", "commit": "c", "command": "run", "started": "2026-02-01T12:00:00Z"}],
             "cells": [{"host": "h", "scenario": "a/b", "subject": "c", "engine": "jcstress", "verdict": "pass"},
                       {"host": "h", "scenario": "a/c", "subject": "c", "engine": "jcstress", "verdict": "fail"}]}
            """.getBytes(StandardCharsets.UTF_8))));

    private DigestTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Reading.check(
                bytes,
                ": ",
                saved -> render(new Night("night", DigestFile.parse(saved).digest())));
        ResultsSkimmer.skim(new ByteArrayInputStream(bytes)).ifPresent(skimmed -> {
            Night night = night(skimmed);
            render(night);
            requireSameAsWhole(night, bytes);
        });
    }

    private static void requireSameAsWhole(Night skimmed, byte[] bytes) {
        try {
            if (!night(ResultsFile.parse(new SavedText("whole", bytes))).equals(skimmed)) {
                throw new AssertionError("Skimming gives another digest than reading the whole file.");
            }
        } catch (BadInputException _) {
            // The fault may be in a part that no history needs.
        }
    }

    private static Night night(Results results) {
        return new Night("night", Digester.digest(results));
    }

    private static void render(Night night) {
        ResultsTarget.render(TONIGHT.withHistory(List.of(night), List.of()));
    }
}
