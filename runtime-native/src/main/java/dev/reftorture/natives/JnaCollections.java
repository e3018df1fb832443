package dev.reftorture.natives;

import dev.reftorture.runtime.OriCollections;

/** The rest of {@link JnaRuntime}, which registers these methods. */
final class JnaCollections implements OriCollections {
    static final JnaCollections INSTANCE = new JnaCollections();

    private JnaCollections() {}

    @Override
    public void push(long list, long type, long element) {
        ori_list_push(list, type, element);
    }

    @Override
    public void set(long list, long type, long index, long element) {
        ori_list_set(list, type, index, element);
    }

    @Override
    public boolean pop(long list, long type, long popped) {
        return ori_list_pop(list, type, popped) != 0;
    }

    @Override
    public void memcpyElements(long target, long source, long count, long elemSize) {
        ori_memcpy_elements(target, source, count, elemSize);
    }

    @Override
    public void memmoveElements(long target, long source, long count, long elemSize) {
        ori_memmove_elements(target, source, count, elemSize);
    }

    @Override
    public void assign(long target, long value, long dropFn) {
        ori_rc_assign(target, value, dropFn);
    }

    @Override
    public void assignList(long target, long value, long type) {
        ori_list_assign(target, value, type);
    }

    @Override
    public void setBufferDec(long data, long cap, long elemSize, long elemDecFn) {
        ori_set_buffer_rc_dec(data, cap, elemSize, elemDecFn);
    }

    @Override
    public void setBufferDropUnique(long data, long cap, long elemSize, long elemDecFn) {
        ori_set_buffer_drop_unique(data, cap, elemSize, elemDecFn);
    }

    @Override
    public void mapBufferDec(long data, long cap, int keySize, int valueSize, long keyDecFn, long valDecFn) {
        ori_map_buffer_rc_dec(data, cap, CCollections.entrySizes(keySize, valueSize), keyDecFn, valDecFn);
    }

    private static native void ori_list_push(long list, long type, long element);

    private static native void ori_list_set(long list, long type, long index, long element);

    private static native byte ori_list_pop(long list, long type, long popped);

    private static native void ori_memcpy_elements(long target, long source, long count, long elemSize);

    private static native void ori_memmove_elements(long target, long source, long count, long elemSize);

    private static native void ori_rc_assign(long target, long value, long dropFn);

    private static native void ori_list_assign(long target, long value, long type);

    private static native void ori_set_buffer_rc_dec(long data, long cap, long elemSize, long elemDecFn);

    private static native void ori_set_buffer_drop_unique(long data, long cap, long elemSize, long elemDecFn);

    private static native void ori_map_buffer_rc_dec(long data, long cap, long sizes, long keyDecFn, long valDecFn);
}
