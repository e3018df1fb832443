package dev.reftorture.explorer.reduction;

import dev.reftorture.explorer.graph.Contents;
import dev.reftorture.explorer.graph.Graph;
import dev.reftorture.explorer.program.Program;
import dev.reftorture.explorer.source.Layout;
import dev.reftorture.explorer.source.Trees;

/** What the reductions see of one worker's search. */
public record Scope(
        Program program, Layout layout, Graph graph, Contents contents, Trees trees, boolean forbidsRaces) {}
