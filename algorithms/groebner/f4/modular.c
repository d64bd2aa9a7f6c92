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

/* A basis whose coefficients are integers modulo a product of primes. */
typedef struct {
    ideal basis;
    fmpz_t modulus;
    slong hardest; /* the element that had no fractions last time */
} image;

static status decline(failure *why, const char *reason)
{
    return failure_set(why, STATUS_DECLINED, "basis=modular does not apply: %s", reason);
}

static status basis_modulo(ideal *out, ulong q, const ideal *generators, context *ctx)
{
    field prime;
    field_init(&prime, FIELD_PADIC, &(fmpz){(fmpz)q});
    polynomial_system S;
    system_init(&S, generators, ORDER_DEGREVLEX, ctx);
    S.residues = &prime;
    status code = words_complete(&S);
    if (code == STATUS_OK && pair_set_height(&S.basis) < S.algebra.variables)
        code = decline(ctx->why, "modulo a prime there are infinitely many zeros");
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

/* The candidate has the staircase of the basis modulo q. */
static status prove(bool *proved, const ideal *candidate, ulong q, const ideal *generators,
                    context *ctx)
{
    if (!classical_confirms(candidate, &generators->elements, ctx))
        return ctx->meter.stop;
    ideal members = {0};
    status code = guided_until_finite(&members, generators, ctx);
    if (code == STATUS_OK && staircase_size(&(slong){0}, &members.elements, &members.algebra,
                                            ctx->why) == STATUS_NOT_ZERO_DIMENSIONAL)
        code = decline(ctx->why, "it finds no exact bound on the zeros");
    *proved = code == STATUS_OK && is_integral_at(q, &members.elements);
    poly_list_clear(&members.elements);
    return code;
}

status basis_modular(ideal *out, const ideal *generators, const log_radii *target, slong precision,
                     context *ctx)
{
    (void)target, (void)precision;
    if (generators->precision != PRECISION_EXACT)
        return classical_refuse_inexact("modular", ctx->why);
    if (generators->algebra.field->kind != FIELD_PADIC)
        return decline(ctx->why, "the coefficients are not rational numbers");
    image I = {0};
    status code = STATUS_OK;
    bool proved = false;
    for (ulong q = UWORD(1) << 61; code == STATUS_OK && !proved;) {
        q = n_nextprime(q, 1);
        ideal next = {0};
        code = basis_modulo(&next, q, generators, ctx);
        if (code == STATUS_OK)
            code = staircase_size(&(slong){0}, &next.elements, &next.algebra, ctx->why);
        if (code == STATUS_OK)
            add_prime(&I, &next, q, &ctx->meter);
        poly_list_clear(&next.elements);
        if (code == STATUS_OK && reconstruct(out, &I, &ctx->meter))
            code = prove(&proved, out, q, generators, ctx);
    }
    poly_list_clear(&I.basis.elements);
    fmpz_clear(I.modulus);
    return code;
}
