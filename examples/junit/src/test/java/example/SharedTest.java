package example;

import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import dev.reftorture.junit.Torture;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class SharedTest {
    @TestFactory
    Stream<DynamicTest> refCount() {
        return Torture.of(Adapter.class).tests();
    }

    static final class Adapter implements ObjectAdapter<Shared<Payload>> {
        @Override
        public Shared<Payload> create(Payload payload) {
            return new Shared<>(payload, Payload::destroyed);
        }

        @Override
        public Shared<Payload> retain(Shared<Payload> shared) {
            return shared.retain();
        }

        @Override
        public void release(Shared<Payload> shared) {
            shared.release();
        }

        @Override
        public Payload payload(Shared<Payload> shared) {
            return shared.get();
        }
    }
}
