#include "algorithms/core/team.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>

/* A waiting thread lets others have its core now and then, and sleeps after about a millisecond. */
enum { SPINS_TO_YIELD = 1000, SPINS_TO_SLEEP = 50 * SPINS_TO_YIELD };

typedef enum { SEAT_FREE, SEAT_OFFERED, SEAT_BUSY, SEAT_CLOSED } seat_state;

typedef struct {
    void (*run)(void *context, slong part);
    void *context;
    slong parts;
} task;

/* Whoever moves the state on from SEAT_OFFERED runs the part. */
typedef struct {
    atomic_int state;
    task offer;
    char padding[TEAM_LINE_BYTES];
} seat;

typedef struct {
    seat *seats; /* by thread; the leader's is not used */
    slong size;
    bool running;
    atomic_int sleepers;
    pthread_mutex_t lock;
    pthread_cond_t bell;
} team;

static _Thread_local team *led;

static void spin(slong turn)
{
    if (turn % SPINS_TO_YIELD == 0)
        sched_yield();
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
}

static bool move_on(seat *s, int from, int to)
{
    return atomic_load(&s->state) == from && atomic_compare_exchange_strong(&s->state, &from, to);
}

static void wait_for_offer(const seat *s, team *T)
{
    for (slong turn = 1; turn < SPINS_TO_SLEEP; turn++) {
        if (atomic_load(&s->state) != SEAT_FREE)
            return;
        spin(turn);
    }
    pthread_mutex_lock(&T->lock);
    T->sleepers++;
    if (atomic_load(&s->state) == SEAT_FREE)
        pthread_cond_wait(&T->bell, &T->lock);
    T->sleepers--;
    pthread_mutex_unlock(&T->lock);
}

static void ring_bell(team *T)
{
    pthread_mutex_lock(&T->lock);
    pthread_cond_broadcast(&T->bell);
    pthread_mutex_unlock(&T->lock);
}

static void serve(team *T, slong index)
{
    seat *s = T->seats + index;
    while (atomic_load(&s->state) != SEAT_CLOSED) {
        wait_for_offer(s, T);
        if (move_on(s, SEAT_OFFERED, SEAT_BUSY)) {
            s->offer.run(s->offer.context, index);
            atomic_store_explicit(&s->state, SEAT_FREE, memory_order_release);
        }
    }
    flint_cleanup(); /* its cache of integers would leak when OpenMP ends the thread */
}

void team_lead(int threads, void (*lead)(void *context), void *context)
{
    if (threads <= 1 || led) {
        lead(context);
        return;
    }
    team T = {.seats = array_new(threads, sizeof(seat)),
              .lock = PTHREAD_MUTEX_INITIALIZER,
              .bell = PTHREAD_COND_INITIALIZER};
#pragma omp parallel num_threads(threads)
    if (omp_get_thread_num() > 0) {
        serve(&T, omp_get_thread_num());
    } else {
        T.size = omp_get_num_threads();
        led = &T;
        lead(context);
        led = NULL;
        for (slong i = 1; i < T.size; i++)
            atomic_store(&T.seats[i].state, SEAT_CLOSED);
        ring_bell(&T);
    }
    flint_free(T.seats);
}

/* An offer may miss a thread that is falling asleep. That only leaves the part to the leader. */
static void share(void *context)
{
    const task *job = context;
    team *T = led;
    bool nested = T->running;
    slong offers = nested ? 1 : FLINT_MIN(job->parts, T->size);
    T->running = true;
    for (slong i = 1; i < offers; i++) {
        T->seats[i].offer = *job;
        atomic_store_explicit(&T->seats[i].state, SEAT_OFFERED, memory_order_release);
    }
    if (atomic_load(&T->sleepers) > 0)
        ring_bell(T);
    for (slong i = 0; i < job->parts; i++)
        if (i == 0 || i >= offers || move_on(T->seats + i, SEAT_OFFERED, SEAT_FREE))
            job->run(job->context, i);
    for (slong i = 1; i < offers; i++)
        for (slong turn = 1; atomic_load(&T->seats[i].state) != SEAT_FREE; turn++)
            spin(turn);
    T->running = nested;
}

void team_run(void (*run)(void *context, slong part), void *context, slong parts)
{
    if (parts == 1)
        run(context, 0);
    else
        team_lead((int)parts, share, &(task){run, context, parts});
}
