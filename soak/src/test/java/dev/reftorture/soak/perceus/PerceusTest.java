package dev.reftorture.soak.perceus;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.soak.text.Parser;
import dev.reftorture.soak.text.Printer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each program is written with the operations that it must get. The pass sees it without them. */
class PerceusTest {
    static Stream<Arguments> programs() {
        return Stream.of(
                Arguments.of("three uses at once need two more references", """
                        fn main() -> (text, text, text) {
                        entry:
                          a = text 1
                          inc fat a
                          inc fat a
                          t = tuple a, a, a
                          return t
                        }
                        """),
                Arguments.of("a source outlives an alias of its projection, across a block parameter", """
                        fn main() {
                        entry:
                          a = text 1
                          b = box a
                          p = unbox b
                          q = let p
                          jump next(q)
                        next(r: text):
                          n = show r
                          dec heap b
                          return
                        }
                        """),
                Arguments.of("only a closure that is merely called borrows its capture", """
                        fn main() {
                        entry:
                          return
                        }

                        fn f(a: &text) -> fn() -> () {
                        entry:
                          called = closure g(&a)
                          n = apply called()
                          inc fat a
                          returned = closure g(a)
                          return returned
                        }

                        fn g(a: &text) {
                        entry:
                          return
                        }
                        """),
                Arguments.of("what an invoke borrowed last is released on both paths", """
                        fn main() {
                        entry:
                          a = text 1
                          invoke f(a), done, pad
                        done(r: ()):
                          dec fat a
                          return
                        pad:
                          dec fat a
                          return
                        }

                        fn f(a: &text) unwinds {
                        entry:
                          raise
                        }
                        """));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void placesExactlyTheseOperations(String claim, String counted) {
        assertThat(placed(counted.replaceAll("  (inc|dec) .*\n", "").replace("(&a)", "(a)")))
                .isEqualTo(counted);
    }

    @Test
    void aTrampolineCleansOneEdgeAndForwardsItsArguments() {
        assertThat(placed("""
                fn main() {
                entry:
                  a = text 1
                  c = const 1
                  branch c, merge(c), other
                other:
                  n = show a
                  jump merge(n)
                merge(x: int):
                  return
                }
                """)).contains("branch c, merge_1(c), other").endsWith("""
                merge_1(x_1: int):
                  dec fat a
                  jump merge(x_1)
                }
                """);
    }

    private static String placed(String text) {
        return Printer.print(Perceus.place(Parser.parse("test.ir", text).code(), new Rulebook(null)));
    }
}
