package dev.reftorture.natives;

import static dev.reftorture.natives.CLibrary.Returns.BOOL;
import static dev.reftorture.natives.CLibrary.Returns.VOID;

import dev.reftorture.runtime.OriCollections;

/** The rest of {@link CRuntime}. */
record CCollections(
        CFunction pushCall,
        CFunction setCall,
        CFunction popCall,
        CFunction memcpyCall,
        CFunction memmoveCall,
        CFunction assignCall,
        CFunction assignListCall,
        CFunction setDecCall,
        CFunction setDropUniqueCall,
        CFunction mapDecCall)
        implements OriCollections {

    static CCollections in(CLibrary library) {
        return new CCollections(
                library.function("ori_list_push", VOID, 3),
                library.function("ori_list_set", VOID, 4),
                library.function("ori_list_pop", BOOL, 3),
                library.function("ori_memcpy_elements", VOID, 4),
                library.function("ori_memmove_elements", VOID, 4),
                library.function("ori_rc_assign", VOID, 3),
                library.function("ori_list_assign", VOID, 3),
                library.function("ori_set_buffer_rc_dec", VOID, 4),
                library.function("ori_set_buffer_drop_unique", VOID, 4),
                library.function("ori_map_buffer_rc_dec", VOID, 5));
    }

    /** An {@code ori_entry_sizes}, which x86-64 and AArch64 both pass in one register. */
    static long entrySizes(int key, int value) {
        return Integer.toUnsignedLong(key) | (long) value << Integer.SIZE;
    }

    @Override
    public void push(long list, long type, long element) {
        pushCall.call(list, type, element);
    }

    @Override
    public void set(long list, long type, long index, long element) {
        setCall.call(list, type, index, element);
    }

    @Override
    public boolean pop(long list, long type, long popped) {
        return popCall.call(list, type, popped) != 0;
    }

    @Override
    public void memcpyElements(long target, long source, long count, long elemSize) {
        memcpyCall.call(target, source, count, elemSize);
    }

    @Override
    public void memmoveElements(long target, long source, long count, long elemSize) {
        memmoveCall.call(target, source, count, elemSize);
    }

    @Override
    public void assign(long target, long value, long dropFn) {
        assignCall.call(target, value, dropFn);
    }

    @Override
    public void assignList(long target, long value, long type) {
        assignListCall.call(target, value, type);
    }

    @Override
    public void setBufferDec(long data, long cap, long elemSize, long elemDecFn) {
        setDecCall.call(data, cap, elemSize, elemDecFn);
    }

    @Override
    public void setBufferDropUnique(long data, long cap, long elemSize, long elemDecFn) {
        setDropUniqueCall.call(data, cap, elemSize, elemDecFn);
    }

    @Override
    public void mapBufferDec(long data, long cap, int keySize, int valueSize, long keyDecFn, long valDecFn) {
        mapDecCall.call(data, cap, entrySizes(keySize, valueSize), keyDecFn, valDecFn);
    }
}
