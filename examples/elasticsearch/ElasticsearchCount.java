import dev.reftorture.api.ObjectAdapter;
import dev.reftorture.api.Payload;
import org.elasticsearch.core.AbstractRefCounted;

/**
 * Elasticsearch's reference count, straight from its jar.
 *
 * <pre>reftorture check ElasticsearchCount.java --class-path elasticsearch-core-8.15.0.jar</pre>
 */
public class ElasticsearchCount implements ObjectAdapter<ElasticsearchCount.Counted> {
    static final class Counted extends AbstractRefCounted {
        final Payload payload;

        Counted(Payload payload) {
            this.payload = payload;
        }

        @Override
        protected void closeInternal() {
            payload.destroyed();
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
        object.incRef();
        return object;
    }

    @Override
    public void release(Counted object) {
        object.decRef();
    }

    @Override
    public boolean releaseLast(Counted object) {
        return object.decRef();
    }

    @Override
    public Counted tryRetain(Counted object) {
        return object.tryIncRef() ? object : null;
    }
}
