package dev.reftorture.twin;

/** Which diagnostics are on. */
record Switches(boolean tracing, boolean verbose, boolean checkingLeaks, boolean guarding) {
    static final Switches OFF = new Switches(false, false, false, false);

    /** The variables are read once. */
    static final Switches OF_PROCESS = new Switches(
            is("ORI_TRACE_RC", "1") || is("ORI_TRACE_RC", "verbose"),
            is("ORI_TRACE_RC", "verbose"),
            is("ORI_CHECK_LEAKS", "1"),
            is("ORI_RT_DEBUG", "1"));

    private static boolean is(String variable, String wanted) {
        return wanted.equals(System.getenv(variable));
    }
}
