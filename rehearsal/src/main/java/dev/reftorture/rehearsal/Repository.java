package dev.reftorture.rehearsal;

import java.io.PrintStream;
import java.util.Map;

/**
 * What the runs of a repository share.
 *
 * @param runners by their labels
 * @param variables the repository's
 * @param progress gets a line for each job and step
 */
record Repository(Map<String, Machine> runners, Map<String, String> variables, PrintStream progress) {}
