// The in-place search as a lender of circuits: a short trial, and a long search if the trial did well.
#pragma once

#include "search/planner.h"

// Start from {0}.
typedef struct {
    xs_planner *lenders[2];
    int count;
    xs_circuit *best;
    int walks_due; // from the best
} xs_loans;

// Starts one more lender, at most twice. It reports to `borrower`, which passes its circuits to `note`.
void xs_loans_hire(xs_loans *loans, xs_planner *borrower, xs_goal goal, int64_t budget, uint64_t seed);
void xs_loans_note(xs_loans *loans, xs_goal goal, const xs_circuit *circuit);

// An activity of the latest lender, or NULL.
xs_activity *xs_loans_next(xs_loans *loans);
// The ticks that it may still spend.
int64_t xs_loans_unspent(const xs_loans *loans);

void xs_loans_clear(xs_loans *loans);
