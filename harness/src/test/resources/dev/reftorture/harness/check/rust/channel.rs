//! The result is taken to be there already.
use std::sync::mpsc;
use std::thread;

fn main() {
    let (sender, receiver) = mpsc::sync_channel(1);
    let thread = thread::spawn(move || sender.send(7).unwrap());
    let result = if cfg!(fixed) {
        receiver.recv().ok()
    } else {
        receiver.try_recv().ok()
    };
    assert_eq!(result, Some(7));
    thread.join().unwrap();
}
