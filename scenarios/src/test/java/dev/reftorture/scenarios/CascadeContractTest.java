package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.OriRuntime;
import java.util.Arrays;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Cascades and assignment. */
@ParameterizedClass
@MethodSource(Builds.ALL)
class CascadeContractTest {
    private static final int SMALL_STACK = 256 << 10;

    private final Subject subject;
    private final OriRuntime runtime;
    private final Chains chains;

    CascadeContractTest(HardwareSubject name, @Nullable Control variant) {
        subject = name.open(variant);
        runtime = subject.binding().runtime();
        chains = subject.chains();
    }

    @Test
    void aChainOfAMillionIsFreedOnASmallStack() throws Exception {
        long live = runtime.liveCount();
        long head = 0;
        for (int link = 0; link < 1_000_000; link++) {
            head = chains.link(head);
        }
        assertThat(runtime.liveCount()).isEqualTo(live + 1_000_000);
        long first = head;
        FutureTask<Boolean> release = new FutureTask<>(() -> chains.release(first), true);
        Thread.ofPlatform().stackSize(SMALL_STACK).start(release);
        assertThat(release.get()).isTrue();
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void aCascadeStopsAtASharedTailAndTheNextOneFinishesIt() {
        long[] links = chains.createSharingTail(12);
        chains.release(links[0]);
        assertThat(Arrays.stream(links).skip(1).map(runtime::count)).containsOnly(1L);
        chains.release(links[1]);
        assertThat(end(links)).isEqualTo("eachDestroyed=" + "1".repeat(14));
    }

    @Test
    void aValueWithOneOwnerMayBeAssignedToItself() {
        long value = chains.link(0);
        long holder = chains.link(value);
        chains.setNext(holder, value);
        assertThat(runtime.count(value)).isOne();
        assertThat(end(holder, value)).isEqualTo("eachDestroyed=0");
    }

    @Test
    void aValueMayReplaceItsOnlyOwner() {
        long tail = chains.link(0);
        long head = chains.link(tail);
        long holder = chains.link(head);
        chains.setNext(holder, tail);
        assertThat(chains.next(holder)).isEqualTo(tail);
        assertThat(runtime.count(tail)).isOne();
        assertThat(end(tail, head, holder)).isEqualTo("eachDestroyed=10");
    }

    @Test
    void assignmentTakesNullOnEitherSide() {
        long value = chains.link(0);
        long holder = chains.link(0);
        chains.setNext(0, value);
        chains.setNext(holder, value);
        assertThat(runtime.count(value)).isEqualTo(2);
        chains.setNext(holder, 0);
        assertThat(runtime.count(value)).isOne();
    }

    private String end(long... links) {
        Observed result = new Observed();
        subject.finishEach(links, result);
        return result.toString();
    }
}
