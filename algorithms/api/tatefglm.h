/* libtatefglm: Groebner bases in Tate algebras, by FGLM where the ideal is zero-dimensional.
 *
 * The library prints nothing and has no global state. Any number of threads may call it at once,
 * and may share objects that none of them changes or frees. Every `error` may be null, and so may
 * the argument of every function that frees. When memory runs out, FLINT or GMP aborts. */
#ifndef TATEFGLM_H
#define TATEFGLM_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif
#pragma GCC visibility push(default)

typedef enum {
    TATEFGLM_OK = 0,
    TATEFGLM_CHECK_FAILED = 1, /* a result is provably wrong */
    TATEFGLM_BAD_INPUT = 2,
    TATEFGLM_NOT_ZERO_DIMENSIONAL = 3,
    TATEFGLM_TOO_FEW_DIGITS = 4,
    TATEFGLM_PAST_LIMIT = 5,
    TATEFGLM_CANCELLED = 6,
    TATEFGLM_UNPROVED = 7 /* there is a result only with the option "assume" */
} tatefglm_status;

/* Filled in by a call that fails. */
typedef struct {
    tatefglm_status status;
    char message[512];
} tatefglm_error;

/* An ideal with its field, variables, radii, order and precision: what a .tate file holds. */
typedef struct tatefglm_problem tatefglm_problem;
typedef struct tatefglm_options tatefglm_options;
typedef struct tatefglm_result tatefglm_result;
typedef struct tatefglm_forms tatefglm_forms;
typedef struct tatefglm_locus tatefglm_locus;
typedef struct tatefglm_matrices tatefglm_matrices;

const char *tatefglm_version(void);

/* Reads the bytes of a .tate, .ms or PHCpack file; null on failure. `field_name`, as in "Qp(7)", is
 * for a text that names none, and may be null. */
tatefglm_problem *tatefglm_problem_read(const char *bytes, size_t size, const char *field_name,
                                        tatefglm_error *error);
/* The same, with the variables in the order of a list such as "y, x", which may be null. For a text
 * that has none, the list also names them. */
tatefglm_problem *tatefglm_problem_read_in(const char *bytes, size_t size, const char *field_name,
                                           const char *variables, tatefglm_error *error);
/* Always "": a text that could mean two things is refused. */
const char *tatefglm_problem_warnings(const tatefglm_problem *input);
void tatefglm_problem_free(tatefglm_problem *input);

tatefglm_options *tatefglm_options_new(void);
/* The keys are the flags of `tatebench solve`: "log-radii", "order", "prec", "threads", "use",
 * "assume", which is "yes" or "no", and "eliminate", which only tatefglm_solve reads. Log-radii and
 * variables are checked by the call that uses them. */
tatefglm_status tatefglm_options_set(tatefglm_options *options, const char *key, const char *value,
                                     tatefglm_error *error);

typedef struct {
    const char *stage, *strategy; /* as in `tatebench list`; null between stages */
    long done, total;             /* steps of the current loop; total is 0 if it is unknown */
} tatefglm_progress;

/* Called on the thread that started the work: when a stage begins or ends, and often in between, so
 * it should be quick. A non-zero result cancels the work, which fails with TATEFGLM_CANCELLED. */
typedef int tatefglm_callback(const tatefglm_progress *progress, void *data);
/* A callback that cancels once CLOCK_MONOTONIC has passed the seconds in a double, which is its
 * data. */
int tatefglm_deadline(const tatefglm_progress *progress, void *seconds);
/* A null `callback` removes it. */
void tatefglm_options_set_callback(tatefglm_options *options, tatefglm_callback *callback,
                                   void *data);

void tatefglm_options_free(tatefglm_options *options);

/* The reduced monic basis; null on failure. `options` may be null. */
tatefglm_result *tatefglm_solve(const tatefglm_problem *input, const tatefglm_options *options,
                                tatefglm_error *error);

/* TATEFGLM_INTEGRAL asks for the ideal that the generators span in the integer ring, whose leading
 * terms are powers of the uniformizer times monomials. With TATEFGLM_MINIMAL a basis of positive
 * dimension is not reduced, and so stays short. */
enum { TATEFGLM_INTEGRAL = 1, TATEFGLM_MINIMAL = 2 };
/* As tatefglm_solve, for an ideal of any dimension. `flags` is 0 or a sum of those above. */
tatefglm_result *tatefglm_basis(const tatefglm_problem *input, const tatefglm_options *options,
                                unsigned flags, tatefglm_error *error);
void tatefglm_result_free(tatefglm_result *result);

/* The normal forms of `count` polynomials, given as text; null on failure. A member of the ideal
 * has a form with no terms. The option "prec" is the Gauss valuation wanted of the errors. */
tatefglm_forms *tatefglm_reduce(const tatefglm_problem *input, const char *const *polynomials,
                                size_t count, const tatefglm_options *options,
                                tatefglm_error *error);
void tatefglm_forms_free(tatefglm_forms *forms);
/* The number of terms of a form, or -1 if the index is out of range. */
long tatefglm_forms_terms(const tatefglm_forms *forms, long index);
/* The Gauss valuation of a form's error, which may be negative; LONG_MIN if out of range. */
long tatefglm_forms_precision(const tatefglm_forms *forms, long index);
/* These two are as for a result. */
int tatefglm_forms_assumed(const tatefglm_forms *forms);
char *tatefglm_forms_text(const tatefglm_forms *forms, const char *format, tatefglm_error *error);

/* Sets *member to 1 if a polynomial, given as text, is in the ideal as far as the digits show, and
 * to 0 if it is provably not. With the flag TATEFGLM_INTEGRAL the ideal is that of the integer
 * ring. *assumed is as for a result; that pointer may be null. */
tatefglm_status tatefglm_contains(int *member, int *assumed, const tatefglm_problem *input,
                                  const char *polynomial, const tatefglm_options *options,
                                  unsigned flags, tatefglm_error *error);

/* The action of the variables on a quotient of finite dimension; null on failure. Row j of matrix i
 * is the normal form of variable i times monomial j of the staircase, which is in increasing order.
 * An index that is out of range gives -1, null or LONG_MIN. */
tatefglm_matrices *tatefglm_multiplication_matrices(const tatefglm_problem *input,
                                                    const tatefglm_options *options,
                                                    tatefglm_error *error);
void tatefglm_matrices_free(tatefglm_matrices *matrices);
long tatefglm_matrices_dimension(const tatefglm_matrices *matrices);
long tatefglm_matrices_exponent(const tatefglm_matrices *matrices, long monomial, long variable);
/* As tatefglm_result_coefficient. It is known modulo the uniformizer to the power of its precision.
 */
char *tatefglm_matrices_entry(const tatefglm_matrices *matrices, long variable, long row,
                              long column);
long tatefglm_matrices_precision(const tatefglm_matrices *matrices, long variable, long row,
                                 long column);
/* As for a result. */
int tatefglm_matrices_assumed(const tatefglm_matrices *matrices);
/* `format` is "json"; null on failure. */
char *tatefglm_matrices_text(const tatefglm_matrices *matrices, const char *format,
                             tatefglm_error *error);

/* Where the points are: the rational ones with their proved digits, the clusters that the digits do
 * not part, and the valuations of all. Null on failure. The option "order" has no effect. */
tatefglm_locus *tatefglm_points(const tatefglm_problem *input, const tatefglm_options *options,
                                tatefglm_error *error);
void tatefglm_locus_free(tatefglm_locus *points);
/* The number of all points over the algebraic closure, with multiplicity. */
long tatefglm_locus_dimension(const tatefglm_locus *points);
/* Non-zero if that and every other count is an upper bound, and the balls are only candidates. */
int tatefglm_locus_at_most(const tatefglm_locus *points);
/* As for a result. */
int tatefglm_locus_assumed(const tatefglm_locus *points);
/* `format` is "table" or "json"; null on failure. */
char *tatefglm_locus_text(const tatefglm_locus *points, const char *format, tatefglm_error *error);

/* TATEFGLM_OK if every digit that `basis` claims for `input` is proved, and TATEFGLM_CHECK_FAILED
 * if it is wrong. Any other status leaves that open. Of `options`, only "threads" and the callback
 * count. */
tatefglm_status tatefglm_verify(const tatefglm_problem *input, const tatefglm_problem *basis,
                                const tatefglm_options *options, tatefglm_error *error);

/* The basis as a problem, to verify or to solve again. It belongs to the result. */
const tatefglm_problem *tatefglm_result_basis(const tatefglm_result *result);
/* Of the quotient as a vector space; -1 if that is infinite. */
long tatefglm_result_dimension(const tatefglm_result *result);
/* The dimension of the set of points: 0 for finitely many, and -1 for none. */
long tatefglm_result_krull_dimension(const tatefglm_result *result);
long tatefglm_result_precision(const tatefglm_result *result);
/* Non-zero if the result rests on something unproved, which takes the option "assume". */
int tatefglm_result_assumed(const tatefglm_result *result);
/* A sentence that says what, or "". It belongs to the result. */
const char *tatefglm_result_assumption(const tatefglm_result *result);
/* `format` is "tate", "json" or "sage"; null on failure. */
char *tatefglm_result_text(const tatefglm_result *result, const char *format,
                           tatefglm_error *error);

/* Indices start at 0, and one that is out of range gives -1 or null. Elements are by increasing
 * leading monomial, and term 0 of each is its leading term. */
long tatefglm_result_variables(const tatefglm_result *result);
long tatefglm_result_elements(const tatefglm_result *result);
long tatefglm_result_terms(const tatefglm_result *result, long element);
long tatefglm_result_exponent(const tatefglm_result *result, long element, long term,
                              long variable);
/* Like "13/8" or "3*t^-1+2*t^0", and over an extension like "2*a + 1/3". */
char *tatefglm_result_coefficient(const tatefglm_result *result, long element, long term);

/* Of the field over Qp or Fp((t)); both are 1 if it is no extension. Digits, valuations and radii
 * count powers of the field's own uniformizer. */
long tatefglm_result_degree(const tatefglm_result *result);
long tatefglm_result_ramification(const tatefglm_result *result);
/* The part of a coefficient at this power of the generator, below the degree, in the base field. */
char *tatefglm_result_component(const tatefglm_result *result, long element, long term, long power);

/* Frees a string that one of these functions returned as `char *`. */
void tatefglm_string_free(char *string);

/* Frees what FLINT caches for the calling thread. Call it before a thread ends. */
void tatefglm_thread_cleanup(void);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif
#endif
