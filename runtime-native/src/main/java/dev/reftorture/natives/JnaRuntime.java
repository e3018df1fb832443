package dev.reftorture.natives;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.OriRuntime;
import java.nio.file.Path;
import java.util.Map;

/**
 * The C runtime through JNA's direct mapping. That binds static methods, so a JVM has one library at a time: loading
 * another rebinds every instance.
 */
public final class JnaRuntime implements OriRuntime {
    /** RTLD_NOW alone. JNA's default is global, which would let one build's symbols stand in for another's. */
    private static final int OPEN_FLAGS = 2;

    private JnaRuntime() {}

    public static JnaRuntime load(Path library) {
        Native.register(JnaRuntime.class, open(library));
        Native.register(JnaCollections.class, open(library));
        return new JnaRuntime();
    }

    static NativeLibrary open(Path library) {
        return NativeLibrary.getInstance(
                library.toAbsolutePath().toString(), Map.of(Library.OPTION_OPEN_FLAGS, OPEN_FLAGS));
    }

    @Override
    public long alloc(long size, long align) {
        return ori_rc_alloc(size, align);
    }

    @Override
    public long realloc(long object, long oldSize, long newSize, long align) {
        return ori_rc_realloc(object, oldSize, newSize, align);
    }

    @Override
    public void free(long object, long size, long align) {
        ori_rc_free(object, size, align);
    }

    @Override
    public void inc(long object) {
        ori_rc_inc(object);
    }

    @Override
    public void dec(long object, long dropFn) {
        ori_rc_dec(object, dropFn);
    }

    @Override
    public boolean isUnique(long object) {
        return ori_rc_is_unique(object) != 0;
    }

    @Override
    public boolean isUniqueOrNull(long object) {
        return ori_rc_is_unique_or_null(object) != 0;
    }

    @Override
    public long count(long object) {
        return ori_rc_count(object);
    }

    @Override
    public long dataSize(long object) {
        return ori_rc_data_size(object);
    }

    @Override
    public long liveCount() {
        return ori_rc_live_count();
    }

    @Override
    public void listInc(long data, long cap) {
        ori_list_rc_inc(data, cap);
    }

    @Override
    public void bufferDec(long data, long len, long cap, long elemSize, long elemDecFn) {
        ori_buffer_rc_dec(data, len, cap, elemSize, elemDecFn);
    }

    @Override
    public void bufferDropUnique(long data, long len, long cap, long elemSize, long elemDecFn) {
        ori_buffer_drop_unique(data, len, cap, elemSize, elemDecFn);
    }

    @Override
    public void storeElemDec(long data, long elemDecFn) {
        ori_buffer_store_elem_dec(data, elemDecFn);
    }

    @Override
    public void storeElemCount(long data, long count) {
        ori_buffer_store_elem_count(data, count);
    }

    @Override
    public OriCollections collections() {
        return JnaCollections.INSTANCE;
    }

    private static native long ori_rc_alloc(long size, long align);

    private static native long ori_rc_realloc(long object, long oldSize, long newSize, long align);

    private static native void ori_rc_free(long object, long size, long align);

    private static native void ori_rc_inc(long object);

    private static native void ori_rc_dec(long object, long dropFn);

    // C's bool is one byte, and JNA's boolean is four.
    private static native byte ori_rc_is_unique(long object);

    private static native byte ori_rc_is_unique_or_null(long object);

    private static native long ori_rc_count(long object);

    private static native long ori_rc_data_size(long object);

    private static native long ori_rc_live_count();

    private static native void ori_list_rc_inc(long data, long cap);

    private static native void ori_buffer_rc_dec(long data, long len, long cap, long elemSize, long elemDecFn);

    private static native void ori_buffer_drop_unique(long data, long len, long cap, long elemSize, long elemDecFn);

    private static native void ori_buffer_store_elem_dec(long data, long elemDecFn);

    private static native void ori_buffer_store_elem_count(long data, long count);
}
