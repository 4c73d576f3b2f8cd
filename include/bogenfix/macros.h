/* The macros that the other headers are written with. Include <bogenfix.h>, not this file. */

/* Calls skip the procedure linkage table where the compiler can do that. */
#if defined __has_attribute && defined __ELF__
#if __has_attribute(__noplt__)
#define BOGEN_API __attribute__((__noplt__))
#endif
#endif
#ifndef BOGEN_API
#define BOGEN_API
#endif

#if defined __cplusplus && 201103L <= __cplusplus
#define BOGEN_NULL nullptr
#elif defined __cplusplus && defined __GNUC__
#define BOGEN_NULL __null
#else
#define BOGEN_NULL ((void *)0)
#endif

/* The runtime reads these structs, so they keep their alignment in a program that packs its own. */
#ifdef __GNUC__
#define BOGEN_ALIGNED __attribute__((__aligned__(sizeof(void *))))
#else
#define BOGEN_ALIGNED
#endif

/* For tables that are compiled once, perhaps into a shared library. */
#if defined _WIN32 || defined __CYGWIN__
#define BOGEN_EXPORTED __declspec(dllexport)
#elif defined __GNUC__
#define BOGEN_EXPORTED __attribute__((__visibility__("default")))
#else
#define BOGEN_EXPORTED
#endif
