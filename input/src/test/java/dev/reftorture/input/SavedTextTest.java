package dev.reftorture.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SavedTextTest {
    private static final String TEXT = "\n\nint a; // café € 😀\nint b;\n";

    /** Each character stands for one byte. */
    private static SavedText ofBytes(String bytes) {
        return new SavedText("a.c", bytes.getBytes(ISO_8859_1));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void unicodeReadsTheSameWithOrWithoutAMarkAndWithAnyLineEnd(String encoding) {
        for (String mark : List.of("", "\uFEFF")) {
            for (String lineEnd : List.of("\n", "\r\n", "\r")) {
                SavedText saved =
                        new SavedText("a.c", (mark + TEXT.replace("\n", lineEnd)).getBytes(Charset.forName(encoding)));
                assertThat(saved.text()).isEqualTo(TEXT);
                assertThat(saved.isWide()).isEqualTo(!encoding.equals("UTF-8"));
                assertThat(saved.doubt()).isEmpty();
            }
        }
    }

    @Test
    void aLineInACodePageIsDoubtedAndLeavesTheOtherLinesAlone() {
        SavedText saved = ofBytes("caf\u00e9 \u0080\ncaf\u00c3\u00a9\n");
        assertThat(saved.text()).isEqualTo("café €\ncafé\n");
        assertThat(saved.doubt().orElseThrow()).startsWith("a.c is not in UTF-8, and is read as Windows-1252.");
    }

    @Test
    void noCharacterIsLostWhereABufferEnds() {
        for (int length = 8188; length <= 8194; length++) {
            String start = "a".repeat(length);
            assertThat(new SavedText("a.c", (start + "😀b").getBytes(UTF_8)).text())
                    .isEqualTo(start + "😀b");
            assertThat(ofBytes(start + "\u00e9").text()).isEqualTo(start + "é");
            assertThat(ofBytes(start + "\u00e9").isLegacy()).isTrue();
        }
    }

    @Test
    void theMarksOfJoinedFilesAndAnOldEditorsEndAreDropped() {
        assertThat(new SavedText("a.c", "\uFEFFa\n\uFEFFb\n\u001A".getBytes(UTF_8)).text())
                .isEqualTo("a\nb\n");
    }

    @Test
    void aFileThatTurnsIntoUtf16IsRefusedAtThatLine() {
        String appended = new String("c\n".getBytes(UTF_16LE), ISO_8859_1);
        assertThatThrownBy(ofBytes("a\nb\n" + appended)::text)
                .hasMessageStartingWith("a.c:3: ")
                .hasMessageEndingWith("only a part of it is in UTF-16");
    }

    @Test
    void aFileShorterThanAMarkIsItself() {
        assertThat(ofBytes("").text()).isEmpty();
        assertThat(ofBytes("a").text()).isEqualTo("a");
    }
}
