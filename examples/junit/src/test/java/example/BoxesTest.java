package example;

import dev.reftorture.api.Memory;
import dev.reftorture.api.MemoryAdapter;
import dev.reftorture.junit.Torture;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class BoxesTest {
    @TestFactory
    Stream<DynamicTest> refCount() {
        return Torture.of(Adapter.class).tests();
    }

    static final class Adapter implements MemoryAdapter {
        private final Boxes boxes;

        Adapter(Memory memory, LongConsumer destroyed) {
            boxes = new Boxes(memory, destroyed);
        }

        @Override
        public long create() {
            return boxes.allocate(PAYLOAD_WORDS);
        }

        @Override
        public long retain(long box) {
            boxes.retain(box);
            return box;
        }

        @Override
        public void release(long box) {
            boxes.release(box);
        }

        @Override
        public long payload(long box) {
            return boxes.contents(box);
        }

        @Override
        public boolean isUnique(long box) {
            return boxes.isUnique(box);
        }
    }
}
