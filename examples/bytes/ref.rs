//! `Bytes` of a `Vec`, whose count is made by the first clone. It has no destructor hook.
//!
//!     reftorture check examples/bytes
use bytes::Bytes;

#[no_mangle]
pub extern "C" fn torture_new() -> Box<Bytes> {
    Box::new(Bytes::from(vec![0; size_of::<[i64; 4]>()]))
}

#[no_mangle]
pub extern "C" fn torture_retain(bytes: &Bytes) -> Box<Bytes> {
    Box::new(bytes.clone())
}

#[no_mangle]
pub extern "C" fn torture_release(bytes: Box<Bytes>) {
    drop(bytes)
}

#[no_mangle]
pub extern "C" fn torture_payload(bytes: &Bytes) -> *mut i64 {
    bytes.as_ptr().cast_mut().cast()
}

/// `is_unique` alone promises no order. This is what lets a user write.
#[no_mangle]
pub extern "C" fn torture_is_unique(bytes: &mut Bytes) -> bool {
    let taken = std::mem::take(bytes).try_into_mut();
    let unique = taken.is_ok();
    *bytes = taken.map_or_else(|shared| shared, |own| own.freeze());
    unique
}
