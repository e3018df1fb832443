package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.ListValue;
import java.util.concurrent.Callable;
import java.util.concurrent.FutureTask;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each thread here ends before the next starts, so nothing depends on timing. */
class MixedTest {
    private final Subject subject = HardwareSubject.MIXED.open(null);

    @Test
    void eachThreadUsesTheLanguageThatTheOneBeforeDidNot() {
        assertThat(IntStream.range(0, 4)
                        .mapToObj(_ -> onNewThread(
                                () -> subject.binding().runtime().getClass().getSimpleName())))
                .containsExactly("CRuntime", "TwinRuntime", "CRuntime", "TwinRuntime");
    }

    @Test
    void eitherLanguageCopiesCleansAndFreesWhatTheOtherBuilt() {
        Lists lists = subject.lists();
        long[] elements = lists.createElements(4);
        ListValue original = lists.create(elements, 2);
        long first = lists.own(original);
        long second = lists.share(original);
        long readInJava = onNewThread(() -> {
            lists.push(first, elements[2]);
            lists.push(second, elements[3]);
            long read = lists.read(second);
            lists.release(second);
            return read;
        });
        assertThat(readInJava).isEqualTo(124);
        assertThat(lists.read(first)).isEqualTo(123);
        lists.release(first);
        Observed result = new Observed();
        lists.finish(original, elements, result, first, second);
        assertThat(result).hasToString("eachDestroyed=1111");
    }

    private static <T> T onNewThread(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread.ofPlatform().start(task);
        try {
            return task.get();
        } catch (Exception e) {
            throw new AssertionError(e);
        }
    }
}
