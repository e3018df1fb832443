// The part of libstdc++ through which std::call_once hands its function to pthread_once.
namespace std {
__attribute__((weak)) __thread void *__once_callable;
__attribute__((weak)) __thread void (*__once_call)();
} // namespace std

extern "C" __attribute__((weak)) void __once_proxy() {
    std::__once_call();
}
