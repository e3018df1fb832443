package dev.reftorture.scenarios;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.TableLayout;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Sets, maps, and the functions that move their bytes. */
@ParameterizedClass
@MethodSource(Builds.ALL)
class TablesContractTest {
    private final Subject subject;
    private final Tables tables;
    private final OriCollections collections;

    TablesContractTest(HardwareSubject name, @Nullable Control variant) {
        subject = name.open(variant);
        tables = subject.tables();
        collections = subject.binding().runtime().collections();
    }

    @Test
    void aSetsLastOwnerCleansOccupiedBucketsWithTheHeadersFunction() {
        long set = tables.createSetWithOwners(3);
        tables.releaseSet(set, Offer.B);
        tables.releaseSet(set, Offer.NONE);
        assertThat(subject.tally(set, Ledger.CLEANED_BY_B)).isZero();
        tables.releaseSet(set, Offer.A);
        assertThat(end(set)).isEqualTo("cleanedByA=0, cleanedByB=1001, destroyed=1");
    }

    @Test
    void dropUniqueOfASetIgnoresTheCount() {
        long set = tables.createSetWithOwners(2);
        subject.offer(set, Offer.A);
        tables.dropUniqueSet(set, Offer.B);
        assertThat(end(set)).isEqualTo("cleanedByA=1001, cleanedByB=0, destroyed=1");
    }

    @Test
    void aMapUsesItsLastOwnersArgumentsAndNotTheHeader() {
        long map = tables.createMapWithOwners(2);
        subject.offer(map, Offer.A);
        tables.writeKey(map, 0, 1);
        tables.writeValue(map, 3, 20);
        tables.releaseMap(map, Offer.A, Offer.A);
        tables.releaseMap(map, Offer.NONE, Offer.B);
        assertThat(subject.seenByDestructor(map)).isEqualTo(20);
        assertThat(end(map)).isEqualTo("cleanedByA=0, cleanedByB=1001, destroyed=1");
    }

    @Test
    void eachPartOfAMapIsPaddedToEightBytes() {
        long value = subject.createWithOwners(1);
        long map = subject.binding().runtime().alloc(120, 8);
        bytes(map, 120).fill((byte) TableLayout.EMPTY).set(JAVA_BYTE, 8, (byte) TableLayout.OCCUPIED);
        // Nine buckets take 16 bytes, and nine keys of three bytes take 32.
        subject.write(map + 16 + 32, 8, value);
        collections.mapBufferDec(map, 9, 3, 8, 0, subject.binding().kit().releaseSlot());
        assertThat(subject.tally(value, Ledger.DESTROYED_BY_A)).isOne();
    }

    @Test
    void aNullTableIsIgnoredAndANegativeSizeIsFatal() {
        tables.releaseSet(0, Offer.A);
        tables.dropUniqueSet(0, Offer.A);
        tables.releaseMap(0, Offer.A, Offer.B);
        long map = tables.createMapWithOwners(1);
        collections.mapBufferDec(map, 4, -1, 16, 0, 0);
        collections.mapBufferDec(map, 4, 16, -1, 0, 0);
        collections.setBufferDec(map, -4, 16, 0);
        assertThat(subject.tally(map, Ledger.FATALS)).isEqualTo(3);
        assertThat(subject.count(map)).isOne();
    }

    @Test
    void bytesMoveAtAnyOffsetAndInBothDirections() {
        long text = subject.binding().runtime().alloc(24, 8);
        bytes(text, 24).copyFrom(MemorySegment.ofArray("abcdefghijklmnopqrstuvwx".getBytes(US_ASCII)));
        collections.memmoveElements(text + 8, text, 2, 8);
        assertThat(text(text)).isEqualTo("abcdefghabcdefghijklmnop");
        collections.memmoveElements(text + 5, text + 7, 3, 3);
        assertThat(text(text)).isEqualTo("abcdehabcdefghghijklmnop");
        collections.memmoveElements(text + 1, text, 2, 2);
        collections.memcpyElements(text + 20, text, 1, 3);
        collections.memcpyElements(0, text, 1, 3);
        assertThat(text(text)).isEqualTo("aabcdhabcdefghghijklaabp");
    }

    @Test
    void movingAReferenceTouchesNoCount() {
        long element = subject.createWithOwners(1);
        long holder = subject.createWithOwners(1);
        subject.write(holder, 0, element);
        collections.memcpyElements(holder + 8, holder, 1, 8);
        collections.memmoveElements(holder + 16, holder, 2, 8);
        assertThat(subject.read(holder, 3)).isEqualTo(element);
        assertThat(subject.count(element)).isOne();
    }

    private static MemorySegment bytes(long address, long length) {
        return MemorySegment.ofAddress(address).reinterpret(length);
    }

    private static String text(long address) {
        return new String(bytes(address, 24).toArray(JAVA_BYTE), US_ASCII);
    }

    private String end(long table) {
        Observed result = new Observed();
        subject.finishBuffer(table, result);
        return result.toString();
    }
}
