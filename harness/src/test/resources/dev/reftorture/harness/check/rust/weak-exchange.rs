//! A weak compare-exchange is tried once, as if it could fail only for a reason.
use std::sync::atomic::{AtomicU8, Ordering::SeqCst};

static STATE: AtomicU8 = AtomicU8::new(0);

fn main() {
    let result = if cfg!(fixed) {
        STATE.compare_exchange(0, 1, SeqCst, SeqCst)
    } else {
        STATE.compare_exchange_weak(0, 1, SeqCst, SeqCst)
    };
    assert!(result.is_ok(), "nobody else is here");
}
