/* Z and F_p[t] behind one interface: the coefficients of fraction-free elimination.
 *
 * An element is a GMP integer. Over F_p[t] its limbs are the coefficients, as in a scalar, so that
 * init, clear, set, swap, size and the tests for 0 and 1 serve both. */
#pragma once

#include "algorithms/ring/field.h"

typedef struct {
    bool polynomial; /* F_p[t], not Z */
    nmod_t mod;
    uint64_t products; /* of two coefficients, so far; each thread counts in its own copy */
    uint64_t work;     /* of those products, as a meter counts it */
} domain;

domain domain_of(const field *k);

/* A zero vector, and its release. */
mpz_ptr integers_new(slong length);
void integers_free(mpz_ptr v, slong length);

void domain_mul(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, domain *D);
/* out[places[i]] -= c·a[i] for i < length, where c and every a[i] are non-zero. */
void domain_submul(mpz_ptr out, const int32_t *places, mpz_srcptr a, slong length, mpz_srcptr c,
                   domain *D);

/* top/bottom = a/b in lowest terms, with bottom positive or monic, for non-zero a and b. */
void domain_cancel(mpz_ptr top, mpz_ptr bottom, mpz_srcptr a, mpz_srcptr b, const domain *D);

/* A divisor of v[0] that has the same gcd with each other entry as v[0] has. It is seldom large, so
 * it saves a costly gcd for each entry. */
void domain_shared_part(mpz_ptr out, mpz_srcptr v, slong length, const domain *D);
void domain_gcd(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, const domain *D);
void domain_divide_exactly(mpz_ptr out, mpz_srcptr a, mpz_srcptr b, const domain *D);

/* The image of a in F_q. Over F_p[t], q is p, and t goes to a fixed element. */
ulong domain_residue(mpz_srcptr a, ulong q, const domain *D);

/* Divides non-zero entries by their greatest common divisor, and leaves the first positive or
 * monic. */
void domain_make_primitive(mpz_ptr v, slong length, const domain *D);
