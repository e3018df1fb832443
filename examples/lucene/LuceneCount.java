import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.RefCount;

/**
 * Lucene's reference count, straight from its jar.
 *
 * <pre>reftorture check LuceneCount.java --class-path lucene-core-10.6.0.jar</pre>
 */
public class LuceneCount implements ObjectAdapter<RefCount<Payload>> {
    @Override
    public RefCount<Payload> create(Payload payload) {
        return new RefCount<>(payload) {
            @Override
            protected void release() {
                object.destroyed();
            }
        };
    }

    @Override
    public Payload payload(RefCount<Payload> count) {
        return count.get();
    }

    @Override
    public RefCount<Payload> retain(RefCount<Payload> count) {
        count.incRef();
        return count;
    }

    @Override
    public void release(RefCount<Payload> count) {
        try {
            count.decRef();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
