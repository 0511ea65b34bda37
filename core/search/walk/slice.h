// A run of a draft's layers, taken out to be walked alone and put back.
#pragma once

#include "search/draft.h"

// The gates of layers `first` up to `end`. False when memory runs out.
bool xs_slice_take(const xs_draft *draft, int first, int end, xs_draft *slice);

// `result` becomes the draft with `better` in place of those layers. `better` must compute what they do,
// but may leave its outputs on other wires.
bool xs_slice_replace(const xs_draft *draft, int first, int end, const xs_draft *better, xs_draft *result);
