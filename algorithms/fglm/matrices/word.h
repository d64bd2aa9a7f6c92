/* The innermost step of relaxed arithmetic: the next word of digits of every node. */
#pragma once

#include "algorithms/fglm/matrices/approximation.h"

typedef struct word_solver word_solver;

/* X is the lowest word of the solution, and must outlive the solver. */
word_solver *word_solver_new(const approximation *X);
void word_solver_free(word_solver *solver);

/* Solves word = carry + F'(X)·word to `wanted` digits, for a word that starts as zero. */
void word_find(matrix *word, const matrix *carry, slong wanted, word_solver *solver);
