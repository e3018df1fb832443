package dev.reftorture.scenarios;

import static dev.reftorture.runtime.Binding.ELEMENT_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.OriRuntime;
import dev.reftorture.runtime.Side;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** docs/runtime.md, on one thread and on every subject, in the default and the single-threaded build. */
@ParameterizedClass
@MethodSource(Builds.ALL)
class RuntimeContractTest {
    private final Subject subject;
    private final OriRuntime runtime;

    RuntimeContractTest(HardwareSubject name, @Nullable Control variant) {
        subject = name.open(variant);
        runtime = subject.binding().runtime();
    }

    @Test
    void aNewObjectHasTheDocumentedHeader() {
        long object = runtime.alloc(21, 8);
        assertThat(new long[] {word(object - 32), word(object - 24), word(object - 16), word(object - 8)})
                .containsExactly(21, 0, 0, 1);
        assertThat(runtime.dataSize(object)).isEqualTo(21);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 4, 8, 16, 32})
    void dataIsAlignedAsAskedAndToAtLeastEight(long align) {
        for (int size = 0; size < 40; size++) {
            assertThat(runtime.alloc(size, align) % Math.max(align, 8)).isZero();
        }
    }

    @Test
    void onlyTheLastDecrementDestroysAndFrees() {
        long live = runtime.liveCount();
        long object = subject.createWithOwners(2);
        subject.write(object, 3, 42);
        subject.release(object, Side.A);
        assertThat(runtime.count(object)).isOne();
        assertThat(runtime.liveCount()).isEqualTo(live + 1);
        subject.release(object, Side.B);
        assertThat(subject.tally(object, Ledger.DESTROYED_BY_A)).isZero();
        assertThat(subject.tally(object, Ledger.DESTROYED_BY_B)).isOne();
        assertThat(subject.seenByDestructor(object)).isEqualTo(42);
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void aDecrementWithNoDestructorStillFrees() {
        long object = subject.createWithOwners(1);
        runtime.dec(object, 0);
        assertThat(subject.tally(object, Ledger.FREES)).isOne();
    }

    @Test
    void uniqueMeansACountOfOne() {
        long sole = subject.createWithOwners(1);
        long shared = subject.createWithOwners(2);
        assertThat(runtime.isUnique(sole)).isTrue();
        assertThat(runtime.isUniqueOrNull(sole)).isTrue();
        assertThat(runtime.isUnique(shared)).isFalse();
        assertThat(runtime.isUniqueOrNull(shared)).isFalse();
    }

    @Test
    void everyFunctionTakesNull() {
        long live = runtime.liveCount();
        long clean = subject.binding().elementDestructor(Side.A);
        runtime.inc(0);
        runtime.dec(0, subject.binding().destructor(Side.A));
        runtime.free(0, 8, 8);
        runtime.listInc(0, Header.sliceCap(16));
        runtime.bufferDec(0, 1, Header.sliceCap(16), 8, clean);
        runtime.bufferDropUnique(0, 1, 1, 8, clean);
        runtime.storeElemDec(0, clean);
        runtime.storeElemCount(0, 1);
        assertThat(new long[] {runtime.realloc(0, 8, 16, 8), runtime.count(0), runtime.dataSize(0)})
                .containsOnly(0);
        assertThat(runtime.isUnique(0)).isFalse();
        assertThat(runtime.isUniqueOrNull(0)).isTrue();
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void anImmortalObjectIsLeftAloneAndIsNeverUnique() {
        long object = subject.createImmortal();
        subject.retain(object);
        assertThat(runtime.count(object)).isEqualTo(Long.MAX_VALUE);
        subject.release(object);
        assertThat(runtime.count(object)).isEqualTo(Long.MAX_VALUE);
        assertThat(runtime.isUnique(object)).isFalse();
        assertThat(end(object)).isEqualTo("destroyed=0");
    }

    @ParameterizedTest
    @ValueSource(longs = {12, 4096})
    void reallocKeepsTheHeaderAndTheData(long newSize) {
        long object = subject.createWithOwners(1);
        subject.write(object, 0, 7);
        subject.offer(object, Offer.B);
        runtime.storeElemCount(object, 2);
        long live = runtime.liveCount();
        long moved = runtime.realloc(object, 32, newSize, 8);
        assertThat(runtime.dataSize(moved)).isEqualTo(newSize);
        assertThat(subject.winner(moved)).isEqualTo(Offer.B);
        assertThat(word(moved + Header.ELEM_COUNT)).isEqualTo(2);
        assertThat(runtime.count(moved)).isOne();
        assertThat(subject.read(moved, 0)).isEqualTo(7);
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void freeIgnoresTheCount() {
        long live = runtime.liveCount();
        runtime.free(subject.createWithOwners(3), 32, 8);
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void theFirstFunctionOfferedCleansEachElementOnce() {
        long buffer = subject.createBufferWithOwners(3);
        subject.releaseBuffer(buffer, Offer.B);
        subject.releaseBuffer(buffer, Offer.NONE);
        subject.releaseBuffer(buffer, Offer.A);
        assertThat(endOfBuffer(buffer)).isEqualTo("cleanedByA=0, cleanedByB=111, destroyed=1");
    }

    @Test
    void aBufferWithNoFunctionIsFreedUncleaned() {
        long buffer = subject.createBufferWithOwners(1);
        subject.releaseBuffer(buffer, Offer.NONE);
        assertThat(endOfBuffer(buffer)).isEqualTo("cleanedByA=0, cleanedByB=0, destroyed=1");
    }

    @Test
    void aSliceCountsOnItsOriginalAndCleansAllOfIt() {
        long buffer = subject.createBufferWithOwners(1);
        runtime.listInc(buffer + ELEMENT_BYTES, Header.sliceCap(ELEMENT_BYTES));
        assertThat(runtime.count(buffer)).isEqualTo(2);
        subject.releaseBuffer(buffer, Offer.A);
        subject.releaseSlice(buffer, 1, Offer.NONE);
        assertThat(endOfBuffer(buffer)).isEqualTo("cleanedByA=111, cleanedByB=0, destroyed=1");
    }

    @Test
    void aHeaderFilledAtTheStartServesWhenOnlySlicesRelease() {
        long buffer = subject.createBufferWithOwners(2);
        subject.offer(buffer, Offer.A);
        runtime.storeElemCount(buffer, 2);
        subject.releaseSlice(buffer, 0, Offer.NONE);
        subject.releaseSlice(buffer, 1, Offer.B);
        assertThat(endOfBuffer(buffer)).isEqualTo("cleanedByA=11, cleanedByB=0, destroyed=1");
    }

    @Test
    void dropUniqueCleansWithTheHeadersFunctionAndIgnoresTheCount() {
        long buffer = subject.createBufferWithOwners(2);
        subject.offer(buffer, Offer.A);
        runtime.bufferDropUnique(buffer, 2, 3, ELEMENT_BYTES, subject.binding().elementDestructor(Side.B));
        assertThat(endOfBuffer(buffer)).isEqualTo("cleanedByA=11, cleanedByB=0, destroyed=1");
    }

    @Test
    void theTestBuildTurnsMisuseIntoFaults() {
        long releasedTwice = freed();
        subject.release(releasedTwice);
        assertThat(end(releasedTwice)).isEqualTo("destroyed=1, fault=fatal-error");

        long freedTwice = freed();
        runtime.free(freedTwice, 32, 8);
        assertThat(end(freedTwice)).isEqualTo("destroyed=1, fault=double-free");

        long writtenLate = freed();
        assertThat(subject.read(writtenLate, 3)).isEqualTo(Ledger.POISON);
        subject.write(writtenLate, 3, 1);
        assertThat(end(writtenLate)).isEqualTo("destroyed=1, fault=write-after-free");
    }

    private long freed() {
        long object = subject.createWithOwners(1);
        subject.release(object);
        return object;
    }

    private long word(long address) {
        return subject.memory().load(address, Order.PLAIN);
    }

    private String end(long object) {
        Observed result = new Observed();
        subject.finish(object, result);
        return result.toString();
    }

    private String endOfBuffer(long buffer) {
        Observed result = new Observed();
        subject.finishBuffer(buffer, result);
        return result.toString();
    }
}
