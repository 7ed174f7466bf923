/* This header has no guard: each inclusion looks at NDEBUG afresh. */
#undef assert

void __assert_func(const char *file, int line, const char *function, const char *test) __attribute__((__noreturn__));

#ifdef NDEBUG
#define assert(...) ((void)0)
#else
/** Stops the program with a message if the condition is false. */
#define assert(...) ((__VA_ARGS__) ? (void)0 : __assert_func(__FILE__, __LINE__, __func__, #__VA_ARGS__))
#endif

#if !defined(static_assert) && (!defined(__STDC_VERSION__) || __STDC_VERSION__ < 202311L)
#define static_assert _Static_assert
#endif
