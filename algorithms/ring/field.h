/* The base field, Q_p or F_p((t)), and exact scalars in its dense subfield Q or F_p(t). */
#pragma once

#include "algorithms/core/array.h"
#include "algorithms/core/limits.h"
#include "algorithms/core/rounding.h"

/* The valuation of zero. Sums of a few of these do not overflow. */
#define VALUATION_INFINITE (WORD_MAX / 16)

typedef enum { FIELD_PADIC, FIELD_LAURENT } field_kind;

/* K[a]/(f), for a monic f over the base field K that is irreducible modulo π or Eisenstein. */
typedef struct {
    char name[LIMIT_NAME_LENGTH + 1]; /* of a */
    slong degree, ramification;       /* the latter is 1 or the degree */
    fmpq modulus[];                   /* the scalars of f below its lead, from the constant up */
} extension;

typedef struct {
    field_kind kind;
    fmpz_t p; /* prime; fits in a word for FIELD_LAURENT */
    /* Null for the base field. Scalars and rings are always over the base, and no stage sees an
     * extension; see algorithms/poly/flat.h. */
    extension *extension;
} field;

void field_init(field *k, field_kind kind, const fmpz_t p);
void field_init_copy(field *out, const field *k);
void field_clear(field *k);
/* The name of an extension's generator counts too. */
bool field_equal(const field *k, const field *other);

/* With f = a^degree and no name. The field that gets it frees it. */
extension *extension_new(slong degree);

static inline slong field_degree(const field *k)
{
    return k->extension ? k->extension->degree : 1;
}

static inline slong field_ramification(const field *k)
{
    return k->extension ? k->extension->ramification : 1;
}

/* An exact scalar in lowest terms. Over F_p(t) the limbs of the numerator and of the monic
 * denominator are the coefficients of polynomials in t. So FLINT's fmpq_init, clear, set, swap,
 * zero, one, equal, is_zero and is_one serve both fields, and arithmetic goes through here. */
typedef fmpq scalar;

void scalar_set_fmpz(scalar *out, const fmpz_t integer, const field *k);
void scalar_set_si(scalar *out, slong integer, const field *k);
void scalar_neg(scalar *out, const scalar *a, const field *k);
void scalar_add(scalar *out, const scalar *a, const scalar *b, const field *k);
void scalar_sub(scalar *out, const scalar *a, const scalar *b, const field *k);
void scalar_mul(scalar *out, const scalar *a, const scalar *b, const field *k);
void scalar_div(scalar *out, const scalar *a, const scalar *nonzero, const field *k);

/* out = a·π^exponent, where π is p or t. */
void scalar_shift(scalar *out, const scalar *a, slong exponent, const field *k);
/* The work of a product or a sum as long as a, with its gcd, as a meter counts it. */
static inline uint64_t scalar_work(const scalar *a, const field *k)
{
    uint64_t words = (uint64_t)(1 + fmpz_size(fmpq_numref(a)) + fmpz_size(fmpq_denref(a)));
    return k->kind == FIELD_PADIC ? 100 + words * (60 + 2 * words)
                                  : 1000 + words * (100 + 2 * words);
}
slong scalar_valuation(const scalar *a, const field *k);

/* The sum of the digits of a below π^precision, each in [0, p). */
void scalar_truncate(scalar *out, const scalar *a, slong precision, const field *k);

/* Over F_p(t): between a numerator or denominator and a polynomial initialised modulo p. */
void laurent_unpack(nmod_poly_t out, const fmpz_t packed);
void laurent_pack(fmpz_t out, const nmod_poly_t polynomial);
/* Over F_p(t): the scalar numerator/denominator. */
void scalar_set_quotient(scalar *out, const nmod_poly_t numerator, const nmod_poly_t denominator);
