#include "algorithms/plan/survey.h"

survey survey_of(const job *J)
{
    const ideal *I = &J->input->ideal;
    survey S = {.variables = I->algebra.variables, .exact = I->precision == PRECISION_EXACT};
    bool bounded[LIMIT_VARIABLES] = {0}, constant = false, finite = true;
    for (const poly *f = I->elements.items; f < I->elements.items + I->elements.count; f++) {
        if (f->length == 0)
            continue;
        const exponent *lead = poly_monomial(f, poly_lead(f, &I->algebra), &I->algebra);
        slong degree = monomial_degree(lead, S.variables);
        S.count++;
        constant = constant || degree == 0;
        for (slong v = 0; v < S.variables; v++)
            bounded[v] = bounded[v] || lead[v] == degree;
    }
    for (slong v = 0; v < S.variables; v++)
        finite = finite && bounded[v];
    S.coprime = finite && !constant && S.count == S.variables;
    S.given = finite && J->input->is_basis;
    return S;
}
