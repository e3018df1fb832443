//! An adapter for reftorture: replace `Arc` with your own type, then run `reftorture check` on this
//! file. For a type in another crate, make this a crate that depends on it, and check its Cargo.toml.
//!
//! A reference is any non-null pointer. Here it is a box that holds a smart pointer, which suits
//! every type. Only the first four functions are required.
use std::cell::UnsafeCell;
use std::sync::{Arc, Weak};

extern "C" {
    fn torture_destroyed(payload: *mut i64);
}

/// The harness reads and writes these four words, as an owner would.
pub struct Object(UnsafeCell<[i64; 4]>);

impl Drop for Object {
    fn drop(&mut self) {
        unsafe { torture_destroyed(self.0.get().cast()) }
    }
}

type Strong = Arc<Object>;

/// One object, with one reference and a zeroed payload.
#[no_mangle]
pub extern "C" fn torture_new() -> Box<Strong> {
    Box::new(Arc::new(Object(UnsafeCell::new([0; 4]))))
}

#[no_mangle]
pub extern "C" fn torture_retain(strong: &Strong) -> Box<Strong> {
    Box::new(strong.clone())
}

#[no_mangle]
pub extern "C" fn torture_release(strong: Box<Strong>) {
    drop(strong)
}

#[no_mangle]
pub extern "C" fn torture_payload(strong: &Strong) -> *mut i64 {
    strong.0.get().cast()
}

/// True lets the caller read and write the whole payload.
#[no_mangle]
pub extern "C" fn torture_is_unique(strong: &mut Strong) -> bool {
    Arc::get_mut(strong).is_some()
}

#[no_mangle]
pub extern "C" fn torture_downgrade(strong: &Strong) -> Box<Weak<Object>> {
    Box::new(Arc::downgrade(strong))
}

/// Null once the object is dead.
#[no_mangle]
pub extern "C" fn torture_upgrade(weak: &Weak<Object>) -> Option<Box<Strong>> {
    weak.upgrade().map(Box::new)
}

#[no_mangle]
pub extern "C" fn torture_release_weak(weak: Box<Weak<Object>>) {
    drop(weak)
}
