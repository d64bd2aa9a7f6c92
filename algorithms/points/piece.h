/* A set of points of an ideal, as the action of the variables on its part of the quotient.
 * docs/proofs/points.md proves that each operation keeps what is promised here. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/points/factor.h"
#include "algorithms/points/polygon.h"
#include "algorithms/stage/stage.h"

/* The radius of a centre that is the point itself. It is above any valuation that is met. */
#define PIECE_EXACT_DIGITS (WORD(1) << 32)

/* The variable acts on row vectors as centre + π^scale·map. For each ideal that the input stands
 * for, the true maps are integral in one basis, and there each is right to its own `digits`. */
typedef struct {
    scalar centre;
    slong scale;
    matrix map;
    slong digits;   /* 0 once the map is lost; all the rest still holds */
    slope radius;   /* at each point, val(variable - centre) is at least this */
    bool on_sphere; /* it is exactly that */
    slope parted;   /* each point outside is at most this near to those inside, in some variable */
} coordinate;

typedef struct {
    slong variables, size; /* the size is the number of points, with multiplicity */
    ring ring;
    coordinate *coordinates;
    bool irrational; /* it provably has no rational point */
    bool refined;    /* a point that has all the digits that the basis fixes */
    limb *one;       /* null, or a vector that generates the lattice under operators that commute */
    slong apart;     /* no other point of the ideal agrees with one of these modulo π^apart */
} piece;

/* All the points of a polydisc. This and the next leave each map without entries. */
void piece_init(piece *P, slong size, const algebra *A, slong digits, meter *cost);
/* Some of the parent's points, with all that is known of those. */
void piece_init_subset(piece *P, const piece *parent, slong size, slong digits);
/* Those of the parent's points at which an integral operator, known to `digits`, is a root of g.
 * The operator is (variable - centre)^b/π^(b·radius), where b is the denominator of the radius. */
void piece_init_part(piece *P, const piece *parent, const local_factor *g, slong variable,
                     slope radius, slong digits);

/* Other points were parted from these by a difference of this valuation in a variable. */
void piece_note_split(piece *P, slong variable, slope radius);
/* From a module at its radii, with as many digits. */
void piece_set_maps(piece *P, const module *M);

static inline bool local_factor_may_be_rational(const local_factor *g, slope radius)
{
    return g->nilpotent || (g->linear && radius.denominator == 1);
}

void piece_drop_maps(piece *P);
void piece_clear(piece *P);

/* Adds π^scale·c to a centre, and takes c off its map. */
void piece_translate(piece *P, slong variable, const limb *c);
/* Moves a centre to c, as far as the ring's digits go. False, with nothing changed, if the map is
 * lost or would not stay integral. */
bool piece_move_centre(piece *P, slong variable, const scalar *c);
/* A copy of a coordinate that owns its centre, which is to be cleared, and nothing else. */
coordinate piece_mark_centre(const piece *P, slong variable);
/* Goes back to it. A centre with digits that the points do not share would hide their valuations.
 */
void piece_restore_centre(piece *P, slong variable, const coordinate *mark);
/* Moves the digits in which a map is scalar into the centre. False if there are none. */
bool piece_take_scalar(piece *P, slong variable);

/* The characteristic polynomial, monic and exact in the ring; flint_free it. */
limb *charpoly_new(const matrix *a, const ring *R);

/* Initialises a part for each local factor of the characteristic polynomial of an operator, as
 * piece_init_part does, and gives it its maps. They lose only the digits that the operator lacks.
 */
void piece_split(piece *parts, const piece *P, const matrix *operator_map,
                 const factor_list *factors, slong variable, slope radius, slong digits);

/* For a positive slope a/b, enlarges the lattice until map^b/π^a is integral, and initialises `out`
 * to that operator. Returns its digits; each map loses the width of the enlargement. Returns 0,
 * and changes nothing, if the digits do not prove that the operator is integral. */
slong piece_zoom(matrix *out, piece *P, slong variable, slope by, context *ctx);
