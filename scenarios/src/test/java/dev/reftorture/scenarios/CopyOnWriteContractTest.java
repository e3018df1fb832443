package dev.reftorture.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reftorture.api.Order;
import dev.reftorture.runtime.Control;
import dev.reftorture.runtime.ElementType;
import dev.reftorture.runtime.Header;
import dev.reftorture.runtime.Ledger;
import dev.reftorture.runtime.ListValue;
import dev.reftorture.runtime.OriRuntime;
import java.util.Arrays;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Each test starts with the list [1, 2, 3] in one variable, and a fourth element to hand. */
@ParameterizedClass
@MethodSource(Builds.ALL)
class CopyOnWriteContractTest {
    private final Subject subject;
    private final OriRuntime runtime;
    private final Lists lists;
    private final long[] elements;
    private final ListValue original;
    private final long variable;

    CopyOnWriteContractTest(HardwareSubject name, @Nullable Control variant) {
        subject = name.open(variant);
        runtime = subject.binding().runtime();
        lists = subject.lists();
        elements = lists.createElements(4);
        original = lists.create(elements, 3);
        variable = lists.own(original);
    }

    @Test
    void aUniqueListChangesInPlaceAndKeepsElemCountAtItsLength() {
        lists.pop(variable);
        assertThat(elemCount(variable)).isEqualTo(2);
        lists.push(variable, elements[3]);
        assertThat(elemCount(variable)).isEqualTo(3);
        subject.retain(elements[1]);
        lists.set(variable, 0, elements[1]);
        assertThat(lists.valueOf(variable)).isEqualTo(original);
        assertThat(lists.read(variable)).isEqualTo(224);
        assertThat(end(variable)).isEqualTo("eachDestroyed=1111");
    }

    @Test
    void aSharedListIsCopiedWithItsElementsAndItsFunction() {
        long pushed = lists.share(original);
        lists.push(pushed, elements[3]);
        assertThat(runtime.count(original.data())).isOne();
        assertThat(Arrays.stream(elements).map(runtime::count)).containsExactly(2L, 2L, 2L, 1L);
        assertThat(word(lists.valueOf(pushed).data() + Header.ELEM_DEC_FN))
                .isEqualTo(subject.binding().kit().releaseSlot());
        assertThat(end(variable, pushed)).isEqualTo("eachDestroyed=1111");
    }

    @Test
    void noOwnerSeesAnotherOwnersChange() {
        long set = lists.share(original);
        long popped = lists.share(original);
        lists.set(set, 1, elements[3]);
        lists.pop(popped);
        assertThat(LongStream.of(variable, set, popped).map(lists::read)).containsExactly(123L, 143L, 12L);
        assertThat(LongStream.of(variable, set, popped).map(this::elemCount)).containsExactly(3L, 3L, 2L);
        assertThat(end(variable, set, popped)).isEqualTo("eachDestroyed=1111");
    }

    @Test
    void aSliceIsCopiedEvenWhenItIsTheOnlyOwner() {
        long slice = lists.shareSlice(original, 0, 2);
        lists.release(variable);
        lists.push(slice, elements[3]);
        assertThat(lists.valueOf(slice).isSlice()).isFalse();
        assertThat(lists.read(slice)).isEqualTo(124);
        assertThat(end(slice)).isEqualTo("eachDestroyed=1111");
    }

    @Test
    void anImmortalListIsCopiedAndLeftAlone() {
        subject.memory().store(original.data() + Header.STRONG_COUNT, Header.IMMORTAL, Order.RELAXED);
        lists.set(variable, 0, elements[3]);
        assertThat(lists.read(variable)).isEqualTo(423);
        assertThat(lists.read(lists.own(original))).isEqualTo(123);
    }

    @Test
    void popHandsOverTheElementWithItsReference() {
        long shared = lists.share(original);
        long out = runtime.alloc(8, 8);
        assertThat(runtime.collections().pop(shared, lists.typeOf(shared), out)).isTrue();
        assertThat(word(out)).isEqualTo(elements[2]);
        assertThat(end(variable, shared)).isEqualTo("eachDestroyed=11");
    }

    @Test
    void anEmptyListHasNothingToPopAndTakesItsFunctionFromTheType() {
        long empty = lists.own(ListValue.EMPTY);
        assertThat(runtime.collections().pop(empty, lists.typeOf(empty), 0)).isFalse();
        new ElementType(8, 8, 0, subject.binding().kit().releaseSlot()).write(subject.memory(), lists.typeOf(empty));
        lists.push(empty, elements[3]);
        assertThat(end(variable, empty)).isEqualTo("eachDestroyed=1111");
    }

    @Test
    void aListGrowsAlignedAndMayPushItsOwnElement() {
        long numbers = lists.own(ListValue.EMPTY);
        new ElementType(8, 32, 0, 0).write(subject.memory(), lists.typeOf(numbers));
        lists.push(numbers, 7);
        long live = runtime.liveCount();
        for (int len = 1; len < 100; len++) {
            runtime.collections()
                    .push(numbers, lists.typeOf(numbers), lists.valueOf(numbers).data());
        }
        ListValue grown = lists.valueOf(numbers);
        assertThat(grown).isEqualTo(new ListValue(grown.data() & -32, 100, 128));
        assertThat(LongStream.range(0, 100).map(index -> word(grown.data() + 8 * index)))
                .containsOnly(7L);
        assertThat(runtime.liveCount()).isEqualTo(live);
    }

    @Test
    void aListMayBeAssignedToItselfOrToItsOwnSlice() {
        runtime.collections().assignList(variable, variable, lists.typeOf(variable));
        assertThat(lists.read(variable)).isEqualTo(123);
        long borrowed = lists.own(original.slice(1, 2, 8));
        runtime.collections().assignList(variable, borrowed, lists.typeOf(variable));
        assertThat(lists.read(variable)).isEqualTo(23);
        assertThat(end(variable)).isEqualTo("eachDestroyed=111");
    }

    @Test
    void aNullListIsIgnoredAndAssigningNullEmpties() {
        long type = lists.typeOf(variable);
        runtime.collections().push(0, type, variable);
        runtime.collections().set(0, type, 0, variable);
        runtime.collections().assignList(0, variable, type);
        assertThat(runtime.collections().pop(0, type, 0)).isFalse();
        runtime.collections().assignList(variable, 0, type);
        assertThat(lists.valueOf(variable)).isEqualTo(ListValue.EMPTY);
        assertThat(end()).isEqualTo("eachDestroyed=111");
    }

    @Test
    void anIndexOutOfRangeIsFatalAndChangesNothing() {
        lists.set(variable, -1, elements[3]);
        lists.set(variable, 3, elements[3]);
        assertThat(subject.tally(original.data(), Ledger.FATALS)).isEqualTo(2);
        assertThat(lists.read(variable)).isEqualTo(123);
    }

    private long elemCount(long list) {
        return word(lists.valueOf(list).data() + Header.ELEM_COUNT);
    }

    private long word(long address) {
        return subject.read(address, 0);
    }

    private String end(long... variables) {
        Arrays.stream(variables).forEach(lists::release);
        Observed result = new Observed();
        lists.finish(original, elements, result, variables);
        return result.toString();
    }
}
