//! Two threads read a total under the lock, and write it under the next.
use std::sync::{Arc, Mutex};
use std::thread;

fn add(total: &Mutex<u32>) {
    if cfg!(fixed) {
        *total.lock().unwrap() += 1;
    } else {
        let seen = *total.lock().unwrap();
        *total.lock().unwrap() = seen + 1;
    }
}

fn main() {
    let total = Arc::new(Mutex::new(0));
    let other = Arc::clone(&total);
    let thread = thread::spawn(move || add(&other));
    add(&total);
    thread.join().unwrap();
    assert_eq!(*total.lock().unwrap(), 2);
}
