#include "search/walk/anneal.h"

#include "search/walk/slice.h"
#include "support/bits.h"

enum { SLICE_LAYERS = 48, COOLINGS = 64 };

typedef struct {
    int gate_from, gate_to, conflict_from, conflict_to;
} schedule;

static bool sheds_within_layers(const xs_anneal *run) {
    return run->plan.aim == XS_SQUEEZE_LAYERS && run->walk->layers <= run->plan.layers &&
           run->best.depth <= run->plan.layers;
}

// Much below these gate prices the circuit grows without end.
static schedule schedule_for(const xs_anneal *run) {
    if (run->plan.aim == XS_SHED_GATES)
        return (schedule){4400, 6000, 0, 0};
    if (run->plan.aim == XS_TIDY_LAYERS)
        return (schedule){5000, 6500, 2000, 5000};
    if (sheds_within_layers(run))
        return (schedule){3000, 5000, 3500, 6500};
    return (schedule){2600, 2600, 3300, 5800};
}

static void cool(xs_anneal *run, int64_t now) {
    schedule prices = schedule_for(run);
    int64_t step = run->plan.length / COOLINGS + 1;
    int done = (int)xs_clamp((now - run->began) / step, 0, COOLINGS);
    xs_walker_set_heat(
        run->walk,
        (xs_heat){prices.gate_from + (prices.gate_to - prices.gate_from) * done / COOLINGS - run->plan.warmth,
                  prices.conflict_from + (prices.conflict_to - prices.conflict_from) * done / COOLINGS,
                  run->plan.flips});
    run->next_cooling = now + xs_clamp(step, 50000, INT64_MAX);
}

static void aim_lower(xs_anneal *run) {
    run->nearest_miss = XS_NO_MISS;
    if (run->walk->layers > run->plan.layers)
        xs_walker_squeeze(run->walk);
    else
        run->next_cooling = 0;
}

static bool take_slice(xs_anneal *run, const xs_draft *draft, xs_random *random) {
    run->first = (int)xs_clamp(xs_random_below(random, draft->depth) - SLICE_LAYERS / 2, 0,
                               draft->depth - SLICE_LAYERS);
    run->end = run->first + SLICE_LAYERS;
    run->plan.layers = xs_max(1, run->plan.layers - (draft->depth - SLICE_LAYERS));
    return xs_draft_copy(&run->whole, draft) && xs_slice_take(draft, run->first, run->end, &run->best);
}

bool xs_anneal_begin(xs_anneal *run, const xs_draft *draft, const xs_anneal_plan *plan, xs_random random,
                     xs_meter *meter) {
    *run = (xs_anneal){.plan = *plan, .began = meter->used, .nearest_miss = XS_NO_MISS};
    bool layered = plan->aim != XS_SHED_GATES;
    if (!(layered && draft->depth > XS_WALK_MAX_LAYERS ? take_slice(run, draft, &random)
                                                       : xs_draft_copy(&run->best, draft)))
        return false;
    run->plan.layers = (int)xs_clamp(run->plan.layers, 1, XS_WALK_MAX_LAYERS);
    run->walk =
        xs_walker_new(&run->best, layered ? xs_max(run->best.depth, run->plan.layers) : 0, plan->isa, random);
    xs_meter_charge(meter, 4000 + 80 * draft->count);
    if (run->walk && layered)
        aim_lower(run);
    return run->walk != NULL;
}

static bool is_record(const xs_anneal *run) {
    const xs_walker *walk = run->walk;
    if (run->plan.aim == XS_SHED_GATES || sheds_within_layers(run))
        return walk->size < run->best.count;
    return run->plan.aim == XS_SQUEEZE_LAYERS || walk->size <= run->best.count;
}

static void keep_record(xs_anneal *run) {
    xs_draft found = {0};
    // The count of conflicts wraps at four uses of a wire, so the depth is checked.
    if (!xs_walker_draft(run->walk, &found) || (run->walk->layers && found.depth > run->walk->layers)) {
        xs_draft_clear(&found);
        return;
    }
    xs_draft_clear(&run->best);
    run->best = found;
    run->improvements++;
    if (run->walk->layers)
        aim_lower(run);
}

bool xs_anneal_advance(xs_anneal *run, xs_meter *meter) {
    xs_walker *walk = run->walk;
    while (meter->used - run->began < run->plan.length) {
        if (!xs_meter_has_room(meter))
            return false;
        if (meter->used >= run->next_cooling)
            cool(run, meter->used);
        int64_t ticks = xs_walker_sweep(walk);
        run->nearest_miss = xs_min(run->nearest_miss, walk->conflicts);
        if (walk->conflicts == 0 && is_record(run)) {
            keep_record(run);
            ticks += 40 * walk->size;
        }
        xs_meter_charge(meter, ticks);
    }
    return true;
}

bool xs_anneal_result(const xs_anneal *run, xs_draft *draft) {
    return run->whole.gates ? xs_slice_replace(&run->whole, run->first, run->end, &run->best, draft)
                            : xs_draft_copy(draft, &run->best);
}

void xs_anneal_clear(xs_anneal *run) {
    xs_walker_free(run->walk);
    xs_draft_clear(&run->whole);
    xs_draft_clear(&run->best);
    *run = (xs_anneal){0};
}
