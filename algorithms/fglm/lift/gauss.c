/* Gauss-Jordan elimination with all the digits: about δ³ products, whatever the corners. */
#include "algorithms/linalg/gauss.h"
#include "algorithms/fglm/lift/lift.h"

void lift_gauss(lift_system *system)
{
    const ring *R = system->ring;
    matrix stairs, corners;
    matrix_init_transpose(&stairs, &system->stairs, R);
    matrix_init_transpose(&corners, &system->corners, R);
    matrix_solve(&corners, &stairs, R);
    matrix_transpose(&system->corners, &corners, R);
    matrix_clear(&stairs);
    matrix_clear(&corners);
}
