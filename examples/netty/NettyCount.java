import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import io.netty.util.AbstractReferenceCounted;
import io.netty.util.IllegalReferenceCountException;
import io.netty.util.ReferenceCounted;

/**
 * Netty's reference count, straight from its jar. Version 4.1.31 fails, by Netty's issue 8563, and 4.2.21 passes.
 *
 * <pre>reftorture check NettyCount.java --class-path netty-common-4.1.31.Final.jar</pre>
 */
public class NettyCount implements ObjectAdapter<NettyCount.Counted> {
    static final class Counted extends AbstractReferenceCounted {
        final Payload payload;

        Counted(Payload payload) {
            this.payload = payload;
        }

        @Override
        protected void deallocate() {
            payload.destroyed();
        }

        @Override
        public ReferenceCounted touch(Object hint) {
            return this;
        }
    }

    @Override
    public Counted create(Payload payload) {
        return new Counted(payload);
    }

    @Override
    public Payload payload(Counted object) {
        return object.payload;
    }

    @Override
    public Counted retain(Counted object) {
        object.retain();
        return object;
    }

    @Override
    public void release(Counted object) {
        object.release();
    }

    /** Netty promises that a retain of a dead object throws. */
    @Override
    public Counted tryRetain(Counted object) {
        try {
            return retain(object);
        } catch (IllegalReferenceCountException dead) {
            return null;
        }
    }
}
