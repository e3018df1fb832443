package dev.reftorture.probe.compile;

import java.util.List;

/** A test runner reads files, handles signals and times each test, so a search would end before the first test. */
final class TestFrameworks {
    /** {@code header} is a part of a path, as the preprocessor's line markers have it. */
    private record Framework(String name, String header, String macros) {}

    private static final List<Framework> KNOWN = List.of(
            new Framework("GoogleTest", "gtest/gtest.h\"", "EXPECT_ and ASSERT_"),
            new Framework("Catch2", "catch.hpp\"", "REQUIRE and CHECK"),
            new Framework("Catch2", "catch_test_macros.hpp\"", "REQUIRE and CHECK"),
            new Framework("Catch2", "catch_amalgamated.hpp\"", "REQUIRE and CHECK"),
            new Framework("doctest", "doctest.h\"", "REQUIRE and CHECK"),
            new Framework("Boost.Test", "boost/test/unit_test_suite.hpp\"", "BOOST_TEST and BOOST_CHECK"));

    private TestFrameworks() {}

    /** Throws a {@link BuildException} that says what to do instead. An adapter may include what it likes. */
    static void refuse(List<Unit> units, Sources sources) {
        for (int index = 0; index < units.size() && !Unit.hasAnAdapter(units); index++) {
            for (Framework framework : KNOWN) {
                if (units.get(index).text().contains(framework.header)) {
                    throw new BuildException(sources.files().get(index) + " uses " + framework.name
                            + ", whose test runner cannot be explored. Copy the test's body into the main of a new file, write assert(...) in place of "
                            + framework.macros + ", and check that file.");
                }
            }
        }
    }
}
