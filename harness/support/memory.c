#include "harness/support/memory.h"

#include <malloc.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <jansson.h>

#include "algorithms/core/array.h"

static void report_and_exit(void)
{
    (void)fputs("tatebench: out of memory\n", stderr);
    _exit(3); /* other threads may be running, and half a result must not be flushed */
}

static void (*on_exhaustion)(void) = report_and_exit;

void *memory_checked(void *block)
{
    if (!block) {
        on_exhaustion();
        abort();
    }
    return block;
}

/* Page faults can cost more than the arithmetic on the pages, above all in a virtual machine. So
 * freed memory stays in the heap, and a heap that holds a large block asks for huge pages. Each
 * time it grows, malloc touches small pages before that request, so it grows in long steps. */
enum { LARGE_BLOCK = 1 << 17, HEAP_STEP = 128 << 20, MAPPED_BLOCK = 32 << 20 };
enum { THREAD_HEAP = 64 << 20 }; /* the size and alignment of each that other threads get */

#ifdef __GLIBC__
/* What the heaps only reserve must be a small share of any cap on address space: the padding, and
 * the whole of each thread's own heap. */
static void fit_heaps_to(rlim_t cap)
{
    enum { PADDING_SHARE = 64, THREAD_HEAP_SHARE = 16, MOST_HEAPS = 256 };
    const int resources[] = {RLIMIT_AS, RLIMIT_DATA};
    struct rlimit limit;
    for (int i = 0; i < 2; i++)
        if (getrlimit(resources[i], &limit) == 0)
            cap = FLINT_MIN(cap, limit.rlim_cur);
    mallopt(M_TOP_PAD, (int)FLINT_MIN(HEAP_STEP, cap / PADDING_SHARE));
    if (cap != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, (int)FLINT_MIN(MOST_HEAPS, 1 + cap / THREAD_HEAP_SHARE / THREAD_HEAP));
}
#endif

static void keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, MAPPED_BLOCK);
    mallopt(M_TRIM_THRESHOLD, 8 * MAPPED_BLOCK);
    fit_heaps_to(RLIM_INFINITY);
#endif
}

static void advise_huge_pages(char *start, const char *end)
{
    start -= (uintptr_t)start % (uintptr_t)sysconf(_SC_PAGESIZE);
    (void)madvise(start, (size_t)(end - start), MADV_HUGEPAGE); /* a refusal only costs time */
}

static void *advised(void *block, size_t size)
{
    static char *_Atomic advised_end;
    static _Thread_local uintptr_t advised_heap;
    char *start = memory_checked(block);
    if (size < LARGE_BLOCK)
        return block;
    char *heap_end = sbrk(0);
    uintptr_t heap = (uintptr_t)start / THREAD_HEAP;
    if (start < heap_end) {
        if (atomic_exchange(&advised_end, heap_end) != heap_end)
            advise_huge_pages(start, heap_end);
    } else if (size >= MAPPED_BLOCK) {
        advise_huge_pages(start, start + size);
    } else if (heap != advised_heap) {
        advised_heap = heap;
        advise_huge_pages(start, start + (THREAD_HEAP - (uintptr_t)start % THREAD_HEAP));
    }
    return block;
}

static void *allocate(size_t size)
{
    return advised(malloc(FLINT_MAX(size, 1)), size);
}

static void *allocate_zeroed(size_t count, size_t size)
{
    return advised(calloc(FLINT_MAX(count, 1), FLINT_MAX(size, 1)), count * size);
}

static void *reallocate(void *block, size_t size)
{
    return memory_checked(realloc(block, FLINT_MAX(size, 1)));
}

static void *reallocate_sized(void *block, size_t old_size, size_t size)
{
    (void)old_size;
    return reallocate(block, size);
}

void memory_on_exhaustion(void (*handler)(void))
{
    on_exhaustion = handler ? handler : report_and_exit;
    keep_freed_memory();
    __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, free);
    mp_set_memory_functions(allocate, reallocate_sized, NULL);
    json_set_alloc_funcs(allocate, free);
}

long process_figure(pid_t process, const char *file, const char *line)
{
    char text[256];
    snprintf(text, sizeof text, "/proc/%ld/%s", (long)process, file);
    FILE *in = fopen(text, "re");
    long value = -1;
    while (in && value < 0 && fgets(text, sizeof text, in))
        if (strncmp(text, line, strlen(line)) == 0)
            value = strtol(text + strlen(line), NULL, 10);
    if (in)
        fclose(in);
    return value;
}

void memory_prepare_cap(long mib)
{
#ifdef __GLIBC__
    fit_heaps_to((rlim_t)mib << 20);
    malloc_trim(0);
#else
    (void)mib;
#endif
}

void memory_cap(long mib)
{
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) != 0)
        return;
    long used_kib = process_figure(getpid(), "status", "VmSize:");
    rlim_t bytes = (rlim_t)(FLINT_MAX(used_kib, 0) + mib * 1024) * 1024;
    limit.rlim_cur = FLINT_MIN(limit.rlim_cur, bytes);
    setrlimit(RLIMIT_AS, &limit);
}

static bool catching_exit;

static void check_exit(void)
{
    if (catching_exit)
        on_exhaustion();
}

void memory_catch_runtime_exit(bool on)
{
    catching_exit = on && atexit(check_exit) == 0;
}
