#include "algorithms/fglm/module/saturation.h"

#include "algorithms/linalg/gauss.h"
#include "algorithms/linalg/ladder.h"

static void add_images_of_basis(saturation *S)
{
    echelon *L = &S->lattice;
    L->noise = 0; /* rows from there on lie in the span of the basis */
    for (const scaled_map *map = S->maps; map < S->maps + S->variables; map++) {
        slong step = map->gauge + L->denominator * map->matrix.valuation;
        for (slong a = 0; a < S->dimension && step < 0; a++) {
            const limb *image = matrix_row(&map->matrix.mantissa, a, &S->ring);
            if (vec_valuation(image, S->dimension, &S->ring) < ceil_div(-step, L->denominator))
                echelon_add(L, image, step, map->matrix.digits);
        }
    }
}

void saturation_init(saturation *S, const module *M, const log_radii *target, slong digits,
                     bool seeded, context *ctx)
{
    *S = (saturation){.ctx = ctx,
                      .variables = M->frame.variables,
                      .dimension = M->frame.dimension,
                      .seeded = seeded};
    ring_init(&S->ring, M->ring.field, digits, M->ring.meter);
    for (slong i = 0; i < S->variables; i++) {
        matrix stored = module_matrix(M, i);
        ball_init(&S->maps[i].matrix, &S->ring, &stored, &M->ring);
        S->maps[i].gauge = -module_threshold(M, i, target);
    }
    echelon_init(&S->lattice, S->dimension, target->denominator, &S->ring);
    if (seeded) {
        add_images_of_basis(S);
    } else {
        limb *one = vec_new(S->dimension, &S->ring);
        vec_convert(one, &S->ring, M->one, &M->ring, S->dimension, 0);
        echelon_add(&S->lattice, one, 0, digits);
        flint_free(one);
    }
    echelon_reduce(&S->lattice);
}

void saturation_clear(saturation *S)
{
    for (slong i = 0; i < S->variables; i++)
        ball_clear(&S->maps[i].matrix);
    echelon_clear(&S->lattice);
    ring_clear(&S->ring);
}

void saturation_free(saturation *S)
{
    if (S)
        saturation_clear(S);
    flint_free(S);
}

/* Beyond the basis, a row needs its digits only up to gauge 0: about one pole for its own gauge,
 * and another for the map. */
slong saturation_first_digits(const module *M, const log_radii *target, bool seeded)
{
    if (!seeded)
        return search_precision(M->ring.field);
    slong poles = 2 * ceil_div(module_steepest(M, target), target->denominator) + 2;
    return FLINT_MAX(poles, ring_narrow_precision(M->ring.field));
}

bool saturation_extend(saturation *S, const scaled_map *maps, slong count, slong since)
{
    echelon *L = &S->lattice;
    const ring *R = &S->ring;
    slong taken = 0, *sources = array_new(L->rank, sizeof *sources), first_new = L->added;
    for (slong k = 0; k < L->rank; k++)
        if (L->info[k].origin >= since)
            sources[taken++] = k;
    matrix rows;
    matrix_init_rows(&rows, &L->rows, sources, taken, R);
    for (const scaled_map *map = maps; map < maps + count; map++) {
        matrix images;
        matrix_init_product(&images, &rows, &map->matrix.mantissa, R);
        slong step = map->gauge + L->denominator * map->matrix.valuation;
        for (slong k = 0; k < taken; k++)
            echelon_add(L, matrix_row(&images, k, R), L->info[sources[k]].gauge + step,
                        map->matrix.digits);
        matrix_clear(&images);
    }
    matrix_clear(&rows);
    flint_free(sources);
    echelon_reduce(L);
    S->ctx->hermite_reductions++;
    /* Old rows win ties, so a new row is settled only if it enlarges the lattice. */
    bool grew = false;
    for (slong k = 0; k < L->rank; k++)
        grew = grew || L->info[k].origin >= first_new;
    return grew && (S->seeded ? L->noise == 0 : L->noise > 0) && !R->meter->stop;
}

void saturation_follow_growth(saturation *S)
{
    for (slong since = 0, next = S->lattice.added;
         saturation_extend(S, S->maps, S->variables, since); next = S->lattice.added)
        since = next;
}

bool saturation_is_clear(const saturation *S)
{
    return !S->ring.meter->stop &&
           (S->seeded ? S->lattice.noise == 0 : S->lattice.rank == S->dimension);
}
