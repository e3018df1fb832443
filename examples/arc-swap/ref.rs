//! arc-swap's `ArcSwapOption`, as a slot.
//!
//!     reftorture check examples/arc-swap
use arc_swap::ArcSwapOption;
use std::cell::UnsafeCell;
use std::sync::Arc;

extern "C" {
    fn torture_destroyed(payload: *mut i64);
}

pub struct Object(UnsafeCell<[i64; 4]>);

impl Drop for Object {
    fn drop(&mut self) {
        unsafe { torture_destroyed(self.0.get().cast()) }
    }
}

#[no_mangle]
pub extern "C" fn torture_new() -> Box<Arc<Object>> {
    Box::new(Arc::new(Object(UnsafeCell::new([0; 4]))))
}

#[no_mangle]
pub extern "C" fn torture_retain(strong: &Arc<Object>) -> Box<Arc<Object>> {
    Box::new(strong.clone())
}

#[no_mangle]
pub extern "C" fn torture_release(strong: Box<Arc<Object>>) {
    drop(strong)
}

#[no_mangle]
pub extern "C" fn torture_payload(strong: &Arc<Object>) -> *mut i64 {
    strong.0.get().cast()
}

type Slot = ArcSwapOption<Object>;

#[no_mangle]
pub extern "C" fn torture_slot_new(strong: Option<Box<Arc<Object>>>) -> Box<Slot> {
    Box::new(Slot::new(strong.map(|boxed| *boxed)))
}

#[no_mangle]
pub extern "C" fn torture_slot_load(slot: &Slot) -> Option<Box<Arc<Object>>> {
    slot.load_full().map(Box::new)
}

#[no_mangle]
pub extern "C" fn torture_slot_store(slot: &Slot, strong: Option<Box<Arc<Object>>>) {
    slot.store(strong.map(|boxed| *boxed))
}

#[no_mangle]
pub extern "C" fn torture_slot_free(slot: Box<Slot>) {
    drop(slot)
}
