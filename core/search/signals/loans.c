#include "search/signals/loans.h"

#include "search/methods.h"
#include "search/signals/signals.h"
#include "support/bits.h"

enum { WALKS_FROM_A_LOAN = 4 };

void xs_loans_hire(xs_loans *loans, xs_planner *borrower, xs_goal goal, int64_t budget, uint64_t seed) {
    xs_problem problem = borrower->problem;
    problem.goal = goal;
    problem.budget = budget;
    problem.seed = seed;
    xs_planner *lender = xs_signals_through(borrower, &problem, xs_in_place_planner);
    if (lender)
        loans->lenders[loans->count++] = lender;
}

void xs_loans_note(xs_loans *loans, xs_goal goal, const xs_circuit *circuit) {
    const xs_circuit *best = loans->best;
    if (best && !xs_goal_prefers(goal, circuit->depth, circuit->gate_count, best->depth, best->gate_count))
        return;
    xs_circuit_free(loans->best);
    loans->best = xs_circuit_copy(circuit);
    loans->walks_due = loans->best ? WALKS_FROM_A_LOAN : 0;
}

int64_t xs_loans_unspent(const xs_loans *loans) {
    const xs_planner *lender = loans->count ? loans->lenders[loans->count - 1] : NULL;
    return lender && !lender->optimal ? xs_clamp(lender->problem.budget - lender->spent, 0, INT64_MAX) : 0;
}

xs_activity *xs_loans_next(xs_loans *loans) {
    if (xs_loans_unspent(loans) == 0)
        return NULL;
    xs_planner *lender = loans->lenders[loans->count - 1];
    return lender->next(lender);
}

void xs_loans_clear(xs_loans *loans) {
    for (int i = 0; i < loans->count; i++)
        loans->lenders[i]->free(loans->lenders[i]);
    xs_circuit_free(loans->best);
    *loans = (xs_loans){0};
}
