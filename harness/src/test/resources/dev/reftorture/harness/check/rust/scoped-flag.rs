//! A flag on main's stack publishes a value with too weak an order.
use std::sync::atomic::{AtomicBool, AtomicU32, Ordering::*};
use std::thread;

fn main() {
    let (ready, value) = (AtomicBool::new(false), AtomicU32::new(0));
    thread::scope(|scope| {
        scope.spawn(|| {
            value.store(42, Relaxed);
            ready.store(true, if cfg!(fixed) { Release } else { Relaxed });
        });
        while !ready.load(Acquire) {
            std::hint::spin_loop();
        }
        println!("{}", value.load(Relaxed));
        assert!(value.load(Relaxed) == 42);
    });
}
