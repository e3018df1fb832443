import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** A count with a slot, a write-once field, a release that reports and a copy on write. BUG puts in one mistake. */
public class Everything implements ObjectAdapter<Everything.Box> {
    static final String BUG = "none";

    record Box(AtomicInteger count, AtomicLong once, Payload payload) {}

    static final class Slot {
        Box held;
    }

    static int neverUsed;

    public Box create(Payload payload) {
        return new Box(new AtomicInteger(1), new AtomicLong(), payload);
    }

    public Box retain(Box box) {
        if (box.count.get() == Integer.MAX_VALUE) {
            neverUsed++;
            throw new IllegalStateException("too many references");
        }
        box.count.incrementAndGet();
        return box;
    }

    public void release(Box box) {
        releaseLast(box);
    }

    public boolean releaseLast(Box box) {
        int left = box.count.decrementAndGet();
        if ((BUG.equals("byte") ? (byte) left : left) == 0) {
            box.payload.destroyed();
        }
        return BUG.equals("last") ? box.count.get() == 0 : left == 0;
    }

    public Payload payload(Box box) {
        return box.payload;
    }

    public long setOnce(Box box, long value) {
        if (BUG.equals("once") && value != 0 && box.once.get() == 0) {
            box.once.set(value);
            return value;
        }
        long found = box.once.compareAndExchange(0, value);
        return found == 0 ? value : found;
    }

    public Box detach(Box box) {
        if (box.count.get() <= (BUG.equals("detach") ? 2 : 1)) {
            return box;
        }
        Box copy = create(box.payload.copy());
        release(box);
        return copy;
    }

    public Object slotNew(Box box) {
        Slot slot = new Slot();
        slot.held = box;
        return slot;
    }

    public Box slotLoad(Object slot) {
        Box box;
        synchronized (slot) {
            box = ((Slot) slot).held;
            if (box == null || !BUG.equals("slot")) {
                return box == null ? null : retain(box);
            }
        }
        return retain(box);
    }

    public void slotStore(Object slot, Box box) {
        Box old;
        synchronized (slot) {
            old = ((Slot) slot).held;
            ((Slot) slot).held = box;
        }
        if (old != null) {
            release(old);
        }
    }

    public void slotFree(Object slot) {
        slotStore(slot, null);
    }
}
