import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.util.concurrent.locks.ReentrantLock;

/** The thread that made an object counts without the lock, although others change the same field. */
public class Biased implements ObjectAdapter<Biased.Box> {
    static final boolean FIXED = false;

    static final class Box {
        final Thread owner = Thread.currentThread();
        final ReentrantLock lock = new ReentrantLock();
        final Payload payload;
        int count = 1;

        Box(Payload payload) {
            this.payload = payload;
        }

        int add(int amount) {
            if (!FIXED && owner == Thread.currentThread()) {
                return count += amount;
            }
            lock.lock();
            try {
                return count += amount;
            } finally {
                lock.unlock();
            }
        }
    }

    @Override
    public Box create(Payload payload) {
        return new Box(payload);
    }

    @Override
    public Payload payload(Box box) {
        return box.payload;
    }

    @Override
    public Box retain(Box box) {
        box.add(1);
        return box;
    }

    @Override
    public void release(Box box) {
        if (box.add(-1) == 0) box.payload.destroyed();
    }
}
