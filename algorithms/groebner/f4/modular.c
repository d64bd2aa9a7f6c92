/* A candidate is put together from primes, and checked to be a basis of an ideal that holds the
 * generators. So they have at least its points. They have no more, if exact members of their ideal
 * show that every point is integral at one of those primes; see docs/proofs/exact-input.md. */
#include "algorithms/groebner/f4/modular.h"

#include "algorithms/groebner/f4/classical.h"
#include "algorithms/groebner/f4/guided.h"
#include "algorithms/groebner/f4/words.h"
#include "algorithms/poly/staircase.h"

/* A fraction is believed if it leaves this many bits of the modulus unused. */
enum { SPARE_BITS = 20 };
/* More fail only if the check itself is past a limit. */
enum { MOST_CANDIDATES = 8 };

/* A basis whose coefficients are integers modulo a product of primes. */
typedef struct {
    ideal basis;
    fmpz_t modulus;
    slong hardest; /* the element that had no fractions last time */
} image;

static status basis_modulo(ideal *out, ulong q, const ideal *generators, context *ctx)
{
    field prime;
    field_init(&prime, FIELD_PADIC, &(fmpz){(fmpz)q});
    polynomial_system S;
    system_init(&S, generators, ORDER_DEGREVLEX, ctx);
    S.residues = &prime;
    status code = words_complete(&S);
    if (code == STATUS_OK)
        f4_write_basis(out, &S);
    system_clear(&S);
    field_clear(&prime);
    return code;
}

static bool same_monomials(const ideal *a, const ideal *b)
{
    bool same = a->elements.count == b->elements.count;
    for (slong i = 0; i < a->elements.count && same; i++) {
        const poly *f = a->elements.items + i, *g = b->elements.items + i;
        same = f->length == g->length &&
               !memcmp(f->exponents, g->exponents,
                       (size_t)(f->length * a->algebra.variables) * sizeof(exponent));
    }
    return same;
}

/* All but finitely many primes give the same monomials, so the image
 * starts afresh where they differ. */
static void add_prime(image *I, ideal *next, ulong q, meter *cost)
{
    if (!same_monomials(&I->basis, next)) {
        poly_list_clear(&I->basis.elements);
        I->basis = *next;
        next->elements = (poly_list){0};
        I->hardest = 0;
        fmpz_set_ui(I->modulus, q);
        return;
    }
    nmod_t mod;
    nmod_init(&mod, q);
    ulong inverse = n_invmod(fmpz_fdiv_ui(I->modulus, q), q);
    for (slong i = 0; i < next->elements.count; i++) {
        const poly *f = I->basis.elements.items + i, *g = next->elements.items + i;
        for (slong t = 0; t < f->length; t++) {
            fmpz *c = fmpq_numref(f->coefficients + t);
            ulong gap =
                nmod_sub(fmpz_get_ui(fmpq_numref(g->coefficients + t)), fmpz_fdiv_ui(c, q), mod);
            fmpz_addmul_ui(c, I->modulus, nmod_mul(gap, inverse, mod));
        }
        meter_tick(cost, (uint64_t)(f->length * (40 + 3 * fmpz_size(I->modulus))), 0, 0);
    }
    fmpz_mul_ui(I->modulus, I->modulus, q);
}

static bool reconstruct_poly(poly *f, const fmpz_t modulus, meter *cost)
{
    fmpz_t bound, residue;
    fmpz_init(bound);
    fmpz_init(residue);
    fmpz_fdiv_q_2exp(bound, modulus, SPARE_BITS);
    fmpz_sqrt(bound, bound);
    slong words = fmpz_size(modulus);
    bool found = true;
    for (slong t = f->length - 1; t > 0 && found; t--) {
        fmpz_set(residue, fmpq_numref(f->coefficients + t));
        found = fmpq_reconstruct_fmpz_2(f->coefficients + t, residue, modulus, bound, bound) &&
                !meter_tick(cost, 200 * (uint64_t)words + 4 * work_of_product(words, words), 0, 0);
    }
    fmpz_clear(bound);
    fmpz_clear(residue);
    return found;
}

static bool reconstruct(ideal *out, image *I, meter *cost)
{
    const poly_list *residues = &I->basis.elements;
    poly_list_clear(&out->elements);
    *out = (ideal){.algebra = I->basis.algebra, .precision = PRECISION_EXACT};
    for (slong i = 0; i < residues->count; i++)
        poly_list_append(&out->elements);
    for (slong left = residues->count; left > 0; left--) {
        poly *f = out->elements.items + I->hardest;
        poly_set(f, residues->items + I->hardest, &out->algebra);
        if (!reconstruct_poly(f, I->modulus, cost))
            return false;
        I->hardest = (I->hardest + 1) % residues->count;
    }
    return true;
}

static bool is_integral_at(ulong q, const poly_list *list)
{
    for (const poly *f = list->items; f < list->items + list->count; f++)
        for (slong t = 0; t < f->length; t++)
            if (fmpz_fdiv_ui(fmpq_denref(f->coefficients + t), q) == 0)
                return false;
    return true;
}

static status check_finite(const ideal *members, failure *why)
{
    status code = staircase_size(&(slong){0}, &members->elements, &members->algebra, why);
    return code == STATUS_NOT_ZERO_DIMENSIONAL
               ? basis_decline("modular", why, "it finds no bound on the number of zeros")
               : code;
}

/* Only primes at which the members are integral are used, so each bounds the number of points. */
static status from_primes(ideal *out, const ideal *generators, context *ctx)
{
    image I = {0};
    ideal members = {0};
    status code = STATUS_OK;
    slong candidates = 0;
    for (ulong q = n_nextprime(UWORD(1) << 61, 1); code == STATUS_OK; q = n_nextprime(q, 1)) {
        ideal next = {0};
        code = basis_modulo(&next, q, generators, ctx);
        code = code ? code : check_finite(&next, ctx->why);
        if (code == STATUS_OK && members.elements.count == 0) {
            code = guided_until_finite(&members, generators, ctx);
            code = code ? code : check_finite(&members, ctx->why);
        }
        bool is_used = code == STATUS_OK && is_integral_at(q, &members.elements);
        if (is_used)
            add_prime(&I, &next, q, &ctx->meter);
        poly_list_clear(&next.elements);
        if (!is_used || !reconstruct(out, &I, &ctx->meter))
            continue;
        if (classical_confirms(out, &generators->elements, ctx))
            break;
        if (++candidates == MOST_CANDIDATES)
            code = basis_decline("modular", ctx->why, "no candidate passes the exact check");
    }
    poly_list_clear(&members.elements);
    poly_list_clear(&I.basis.elements);
    fmpz_clear(I.modulus);
    return ctx->meter.stop ? ctx->meter.stop : code;
}

status basis_modular(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                     context *ctx)
{
    (void)target, (void)precision;
    if (generators->precision != PRECISION_EXACT)
        return classical_refuse_inexact("modular", ctx->why);
    if (generators->algebra.field->kind != FIELD_PADIC)
        return basis_decline("modular", ctx->why, "the coefficients are not rational numbers");
    if (generators->elements.count < generators->algebra.variables)
        return basis_decline("modular", ctx->why, "there are fewer generators than variables");
    return from_primes(out, generators, ctx);
}
