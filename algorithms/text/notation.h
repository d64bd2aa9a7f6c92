/* Numbers, monomials and polynomials as text. Every string that is returned is to flint_free. */
#pragma once

#include "algorithms/poly/flat.h"
#include "algorithms/text/buffer.h"

/* An integer or fraction over Q_p, and like 3*t^-1+2*t^0+1*t^4 over F_p((t)). */
char *scalar_text(const scalar *a, const field *k);
void buffer_add_scalar(text_buffer *b, const scalar *a, const field *k);

/* A coefficient is one scalar, or over an extension a block of them; see extension/flat.h. */
bool coefficient_is_in_base(const scalar *c, const field *k);
/* As scalar_text, or like 2*a + 1. */
char *coefficient_text(const scalar *c, const field *k);
/* The non-zero terms of a block. If it is `continued`, the first has a sign before it too. */
void buffer_add_powers(text_buffer *b, const scalar *c, bool continued, const field *k);
/* A scalar between quotes, or over an extension a list of those. */
void buffer_add_listed(text_buffer *b, const scalar *c, const char *quote, const field *k);

/* The prime, t, or the generator of a ramified extension. */
void buffer_add_uniformizer(text_buffer *b, const field *k);

/* A polynomial in the variables of P. Terms keep their order. */
void buffer_add_polynomial(text_buffer *b, const poly *f, const problem *P);
/* The O term that leaves f this precision, at finite radii. */
void buffer_add_error(text_buffer *b, const poly *f, slong digits, const problem *P);
/* A monomial as a list, like [0, 2]. */
void buffer_add_exponents(text_buffer *b, const exponent *m, const algebra *A);
