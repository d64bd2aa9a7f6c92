/* A basis as a script for SageMath. */
#pragma once

#include "algorithms/poly/ideal.h"
#include "algorithms/text/buffer.h"

void buffer_add_sage_script(text_buffer *b, const problem *P, bool integral);
/* The same for normal forms, each with the Gauss valuation of its error. */
void buffer_add_sage_forms(text_buffer *b, const problem *P, const slong *precisions);
