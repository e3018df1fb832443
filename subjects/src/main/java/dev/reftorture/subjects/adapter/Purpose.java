package dev.reftorture.subjects.adapter;

/** Why a scenario is run. */
public enum Purpose {
    CHECK,
    /** The control in which a retain never reaches the code. */
    UNCOUNTED_RETAIN,
    /** To choose other scenarios. What it reaches is not covered by that. */
    SURVEY
}
