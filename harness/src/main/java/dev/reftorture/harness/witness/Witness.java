package dev.reftorture.harness.witness;

import dev.reftorture.explorer.result.Schedule;
import org.jspecify.annotations.Nullable;

/** One failing execution, as data. */
public record Witness(String scenario, String engine, Origin origin, Schedule schedule) {
    public Witness {
        require(scenario, "scenario");
        require(engine, "engine");
        require(origin, "origin");
        require(schedule, "schedule");
        require(schedule.cause(), "cause");
        require(schedule.moves(), "moves");
        require(schedule.cells(), "cells");
        schedule.moves().forEach(move -> require(move == null ? null : move.kind(), "kind of move"));
        schedule.cells().forEach(cell -> require(cell, "cell"));
    }

    /** A file may leave out anything. */
    static void require(@Nullable Object field, String name) {
        if (field == null) {
            throw new IllegalArgumentException("it has no " + name);
        }
    }
}
