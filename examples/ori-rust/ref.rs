//! Ori's reference count, with the relaxed `is_unique` that Ori documents.
//! `reftorture check ref.rs` finds the race, and the order that cures it.
use std::alloc::{alloc_zeroed, dealloc, handle_alloc_error, Layout};
use std::sync::atomic::{fence, AtomicI64, AtomicUsize, Ordering};

/// The four words in front of an object's data.
#[repr(C, align(32))]
struct Header {
    data_size: usize,
    elem_dec_fn: AtomicUsize,
    elem_count: AtomicI64,
    strong_count: AtomicI64,
}

const IMMORTAL: i64 = i64::MAX;

unsafe fn header<'a>(data: *mut u8) -> &'a Header {
    &*data.cast::<Header>().sub(1)
}

fn layout(data_size: usize) -> Layout {
    Layout::from_size_align(size_of::<Header>() + data_size, align_of::<Header>()).unwrap()
}

unsafe fn ori_rc_alloc(data_size: usize) -> *mut u8 {
    let block = alloc_zeroed(layout(data_size)).cast::<Header>();
    if block.is_null() {
        handle_alloc_error(layout(data_size));
    }
    (*block).data_size = data_size;
    (*block).strong_count = AtomicI64::new(1);
    block.add(1).cast()
}

unsafe fn ori_rc_inc(data: *mut u8) {
    let count = &header(data).strong_count;
    if count.load(Ordering::Relaxed) != IMMORTAL {
        let before = count.fetch_add(1, Ordering::Relaxed);
        assert!(before < IMMORTAL - 1, "the count overflows");
    }
}

unsafe fn ori_rc_dec(data: *mut u8, drop_fn: unsafe fn(*mut u8)) {
    let count = &header(data).strong_count;
    if count.load(Ordering::Relaxed) == IMMORTAL {
        return;
    }
    let before = count.fetch_sub(1, Ordering::Release);
    assert!(before > 0, "the count is not positive");
    if before == 1 {
        fence(Ordering::Acquire);
        drop_fn(data);
        let block = data.sub(size_of::<Header>());
        dealloc(block, layout(header(data).data_size));
    }
}

unsafe fn ori_rc_is_unique(data: *mut u8) -> bool {
    header(data).strong_count.load(Ordering::Relaxed) == 1
}

/// Offers a function, or with 0 none, and returns the one that the header then has.
unsafe fn ori_buffer_store_elem_dec(data: *mut u8, function: usize) -> usize {
    let field = &header(data).elem_dec_fn;
    match field.compare_exchange(0, function, Ordering::Relaxed, Ordering::Relaxed) {
        Ok(_) => function,
        Err(winner) => winner,
    }
}

// The adapter.

extern "C" {
    fn torture_destroyed(payload: *mut i64);
}

#[no_mangle]
pub unsafe extern "C" fn torture_new() -> *mut u8 {
    ori_rc_alloc(size_of::<[i64; 4]>())
}

#[no_mangle]
pub unsafe extern "C" fn torture_retain(data: *mut u8) -> *mut u8 {
    ori_rc_inc(data);
    data
}

#[no_mangle]
pub unsafe extern "C" fn torture_release(data: *mut u8) {
    ori_rc_dec(data, |data| torture_destroyed(data.cast()))
}

#[no_mangle]
pub extern "C" fn torture_payload(data: *mut u8) -> *mut i64 {
    data.cast()
}

#[no_mangle]
pub unsafe extern "C" fn torture_is_unique(data: *mut u8) -> bool {
    ori_rc_is_unique(data)
}

#[no_mangle]
pub unsafe extern "C" fn torture_make_immortal(data: *mut u8) {
    header(data).strong_count.store(IMMORTAL, Ordering::Relaxed)
}

#[no_mangle]
pub unsafe extern "C" fn torture_set_once(data: *mut u8, value: usize) -> usize {
    ori_buffer_store_elem_dec(data, value)
}
