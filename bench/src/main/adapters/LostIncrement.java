import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.util.concurrent.atomic.AtomicLong;

/** A count whose increment is a load and a store. */
public class LostIncrement implements ObjectAdapter<LostIncrement.Counted> {
    record Counted(AtomicLong count, Payload payload) {}

    @Override
    public Counted create(Payload payload) {
        return new Counted(new AtomicLong(1), payload);
    }

    @Override
    public Payload payload(Counted object) {
        return object.payload;
    }

    @Override
    public Counted retain(Counted object) {
        object.count.set(object.count.get() + 1);
        return object;
    }

    @Override
    public void release(Counted object) {
        if (object.count.decrementAndGet() == 0) {
            object.payload.destroyed();
        }
    }
}
