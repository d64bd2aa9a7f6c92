/* Splits one direct factor of a quotient over F_p by one linear form. */
#pragma once

#include "algorithms/fglm/module/module.h"
#include "algorithms/groebner/newton/monogenic.h"

typedef struct {
    limb *generator;
    slong degree;   /* of its last minimal polynomial */
    slong failures; /* forms in a row that did not split it */
} part;

typedef struct {
    part *items;
    slong count, capacity;
} part_list;

/* Copies the generator. */
part part_new(const limb *generator, slong degree, slong failures, const module *M);
/* The list takes over the generator. */
void part_list_push(part_list *list, part p);
void part_list_clear(part_list *list);

/* How the variables and a form act on the quotient. Threads may share it. */
typedef struct {
    multiplier times;
    linear_form form;
    panel *times_form;
} form_action;

void form_action_init(form_action *A, const module *M);
void form_action_set(form_action *A, const linear_form *form);
void form_action_clear(form_action *A);

typedef struct {
    monogenic_list monogenics; /* those that the form generates */
    part_list waiting;         /* the others */
} pieces;

/* Spoils the part. M is the module in the ring of this thread, and so is the panel `powers`, which
 * has room for one more vector than a basis. */
void part_split(pieces *out, part *whole, const form_action *A, panel *powers, const module *M);
