/* Algorithm 3 and its variant 3a: a sweep through all the equations for each digit. */
#include "algorithms/fglm/matrices/approximation.h"
#include "algorithms/fglm/matrices/matrices.h"

void matrices_iterative(matrix *forms, const recurrence *equations)
{
    approximation_climb(forms, equations, approximation_sweep);
}
