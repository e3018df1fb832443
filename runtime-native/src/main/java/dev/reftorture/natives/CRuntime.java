package dev.reftorture.natives;

import static dev.reftorture.natives.CLibrary.Returns.BOOL;
import static dev.reftorture.natives.CLibrary.Returns.VOID;
import static dev.reftorture.natives.CLibrary.Returns.WORD;

import dev.reftorture.runtime.OriCollections;
import dev.reftorture.runtime.OriRuntime;

/** The C runtime through any {@link CLibrary}. A record, because the JIT then takes its functions for constants. */
public record CRuntime(
        CFunction allocCall,
        CFunction reallocCall,
        CFunction freeCall,
        CFunction incCall,
        CFunction decCall,
        CFunction isUniqueCall,
        CFunction isUniqueOrNullCall,
        CFunction countCall,
        CFunction dataSizeCall,
        CFunction liveCountCall,
        CFunction listIncCall,
        CFunction bufferDecCall,
        CFunction bufferDropUniqueCall,
        CFunction storeElemDecCall,
        CFunction storeElemCountCall,
        OriCollections collections)
        implements OriRuntime {

    public static CRuntime in(CLibrary library) {
        return new CRuntime(
                library.function("ori_rc_alloc", WORD, 2),
                library.function("ori_rc_realloc", WORD, 4),
                library.function("ori_rc_free", VOID, 3),
                library.function("ori_rc_inc", VOID, 1),
                library.function("ori_rc_dec", VOID, 2),
                library.function("ori_rc_is_unique", BOOL, 1),
                library.function("ori_rc_is_unique_or_null", BOOL, 1),
                library.function("ori_rc_count", WORD, 1),
                library.function("ori_rc_data_size", WORD, 1),
                library.function("ori_rc_live_count", WORD, 0),
                library.function("ori_list_rc_inc", VOID, 2),
                library.function("ori_buffer_rc_dec", VOID, 5),
                library.function("ori_buffer_drop_unique", VOID, 5),
                library.function("ori_buffer_store_elem_dec", VOID, 2),
                library.function("ori_buffer_store_elem_count", VOID, 2),
                CCollections.in(library));
    }

    @Override
    public long alloc(long size, long align) {
        return allocCall.call(size, align);
    }

    @Override
    public long realloc(long object, long oldSize, long newSize, long align) {
        return reallocCall.call(object, oldSize, newSize, align);
    }

    @Override
    public void free(long object, long size, long align) {
        freeCall.call(object, size, align);
    }

    @Override
    public void inc(long object) {
        incCall.call(object);
    }

    @Override
    public void dec(long object, long dropFn) {
        decCall.call(object, dropFn);
    }

    @Override
    public boolean isUnique(long object) {
        return isUniqueCall.call(object) != 0;
    }

    @Override
    public boolean isUniqueOrNull(long object) {
        return isUniqueOrNullCall.call(object) != 0;
    }

    @Override
    public long count(long object) {
        return countCall.call(object);
    }

    @Override
    public long dataSize(long object) {
        return dataSizeCall.call(object);
    }

    @Override
    public long liveCount() {
        return liveCountCall.call(0);
    }

    @Override
    public void listInc(long data, long cap) {
        listIncCall.call(data, cap);
    }

    @Override
    public void bufferDec(long data, long len, long cap, long elemSize, long elemDecFn) {
        bufferDecCall.call(data, len, cap, elemSize, elemDecFn);
    }

    @Override
    public void bufferDropUnique(long data, long len, long cap, long elemSize, long elemDecFn) {
        bufferDropUniqueCall.call(data, len, cap, elemSize, elemDecFn);
    }

    @Override
    public void storeElemDec(long data, long elemDecFn) {
        storeElemDecCall.call(data, elemDecFn);
    }

    @Override
    public void storeElemCount(long data, long count) {
        storeElemCountCall.call(data, count);
    }
}
