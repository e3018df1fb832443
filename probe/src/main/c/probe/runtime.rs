//! Built into one archive with Rust's standard library. The linker puts these in place of that
//! library's functions for starting, printing and panicking, which read files, handle signals and
//! take locks that would order the threads under test.
use std::fmt::{Arguments, Write};

extern "C" {
    fn write(descriptor: i32, bytes: *const u8, count: usize) -> isize;
    fn probe_abort(message: *const u8) -> !;
}

/// On the stack, so that filling it is no event. What does not fit is dropped.
struct Text {
    bytes: [u8; 1024],
    length: usize,
}

impl Text {
    fn of(arguments: Arguments) -> Text {
        let mut text = Text {
            bytes: [0; 1024],
            length: 0,
        };
        let _ = text.write_fmt(arguments);
        text
    }

    fn print_to(&self, descriptor: i32) {
        unsafe { write(descriptor, self.bytes.as_ptr(), self.length) };
    }
}

impl Write for Text {
    fn write_str(&mut self, more: &str) -> std::fmt::Result {
        let count = more.len().min(self.bytes.len() - 1 - self.length);
        self.bytes[self.length..][..count].copy_from_slice(&more.as_bytes()[..count]);
        self.length += count;
        Ok(())
    }
}

#[no_mangle]
pub fn probe_rust_start(main: &dyn Fn() -> i32) -> isize {
    main() as isize
}

#[no_mangle]
pub fn probe_rust_print(arguments: Arguments) {
    Text::of(arguments).print_to(1)
}

#[no_mangle]
pub fn probe_rust_eprint(arguments: Arguments) {
    Text::of(arguments).print_to(2)
}

#[no_mangle]
pub fn probe_rust_panic(panic: &core::panic::PanicInfo) -> ! {
    let text = Text::of(format_args!("a panic: {}", panic.message()));
    unsafe { probe_abort(text.bytes.as_ptr()) }
}
