// What compiled code asks of its loader and its libraries.
#include <atomic>
#include <cassert>
#include <cstdlib>
#include <cstring>
#include <mutex>
#include <sys/syscall.h>
#include <unistd.h>

namespace {
struct Base {
    virtual long value() = 0;
    virtual ~Base() = default;
};
struct Derived : Base {
    long words[6] = {1, 2, 3, 4, 5, 6};
    long value() override { return words[5]; }
};
Base *volatile made = new Derived;

std::mutex mutex;
long guarded;
thread_local long own = 40;
__attribute__((tls_model("initial-exec"))) thread_local long fast = 2;
volatile size_t length = 21;
std::once_flag once;
} // namespace

extern "C" {
long elsewhere(long *);
extern long foreign_variable;

long virtual_call() { return made->value(); }
long locked_increment() { std::lock_guard<std::mutex> lock(mutex); return guarded++; }
long unlocked_increment() { return guarded++; }
long thread_locals() { return ++own + fast++; }
long called_once() { std::call_once(once, [] { guarded++; }); return guarded; }
long thread_id() { return syscall(SYS_gettid) == gettid(); }

long copies() {
    char *from = static_cast<char *>(malloc(length));
    char *to = new char[length];
    memset(from, 7, length);
    memcpy(to, from, length);
    long last = to[length - 1];
    free(from);
    delete[] to;
    return last;
}

long failed_assertion() { assert(length == 0); return 0; }
long trap() { __builtin_trap(); }
long null_access() { return *reinterpret_cast<volatile long *>(length - 21); }
long system_call() { __asm__ volatile("mov x8, 999; svc #0" ::: "x0", "x8"); return 0; }
long known_system_call() { long id; __asm__ volatile("mov x8, %1; svc #0; mov %0, x0" : "=r"(id) : "i"(SYS_gettid) : "x0", "x8"); return id == gettid(); }
long unknown_instruction() { __asm__ volatile("hvc #0"); return 0; }
long foreign_call() { return elsewhere(&guarded); }
long foreign_read() { return foreign_variable; }
long throws() { throw 1; }
long catches() { try { return throws(); } catch (int thrown) { return thrown + 1; } }
}
