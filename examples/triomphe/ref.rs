//! triomphe's `Arc`, which has no weak references.
//!
//!     reftorture check examples/triomphe
use std::cell::UnsafeCell;
use triomphe::Arc;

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

#[no_mangle]
pub extern "C" fn torture_is_unique(strong: &Arc<Object>) -> bool {
    strong.is_unique()
}
