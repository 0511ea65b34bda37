#include "search/signals/recipe.h"

#include "support/bits.h"

// Prices are in thousandths: a step that adds a gate is taken with the chance e^(-price / 1000).
enum {
    FIRST_PRICE = 5000,
    PRICE_PER_SIBLING = 10, // these steps have more ways to add a gate, so they need more cold
    LAST_PRICE = 8500,
    FLATTEN_PRICE = 8000,
};

static int between(xs_random *random, int low, int high) {
    return low + xs_random_below(random, high - low + 1);
}

static bool is_limited(const xs_menu *menu) {
    return menu->depth != XS_NO_LEVEL_LIMIT;
}

static int spare_depth(const xs_menu *menu) {
    return menu->depth - menu->least_depth;
}

// A depth limit leaves fewer ways to add a gate, so it allows more heat.
static int draw_chill(const xs_menu *menu, xs_random *random) {
    return between(random, spare_depth(menu) == 0 ? -2200 : -700, spare_depth(menu) == 0 ? 0 : 700);
}

static int draw_siblings(xs_random *random) {
    static const int shares[] = {8, 32, 80, 128, 160};
    return shares[xs_random_below(random, XS_COUNT(shares))];
}

static xs_origin draw_origin(const xs_menu *menu, xs_random *random) {
    int draw = xs_random_below(random, 4);
    if (draw == 0 && spare_depth(menu) >= 3)
        return XS_FROM_TRANSPOSE;
    return draw == 1 ? XS_FROM_BOYAR_PERALTA : XS_FROM_PAAR;
}

xs_recipe xs_recipe_draw(const xs_menu *menu, int serial, xs_random *random) {
    if (serial == 0)
        return (xs_recipe){.origin = XS_FROM_PAAR, .siblings = 32, .transpose = true};
    xs_recipe recipe = {.origin = draw_origin(menu, random)};
    recipe.folding = serial % 4 == 0 ? 0 : (serial - serial / 4) % menu->folding_count;
    recipe.siblings = draw_siblings(random);
    recipe.chill = draw_chill(menu, random);
    recipe.transpose = xs_random_below(random, 4) > 0;
    recipe.detour = is_limited(menu) && spare_depth(menu) >= 2 && xs_random_below(random, 2);
    return recipe;
}

xs_recipe xs_recipe_vary(const xs_menu *menu, xs_recipe recipe, xs_random *random) {
    xs_recipe other = xs_recipe_draw(menu, between(random, 1, 1 << 20), random);
    recipe.origin = other.origin;
    recipe.folding = xs_random_below(random, 5) ? recipe.folding : other.folding;
    recipe.siblings = xs_random_below(random, 4) ? recipe.siblings : other.siblings;
    recipe.chill = (3 * recipe.chill + other.chill) / 4;
    recipe.transpose = xs_random_below(random, 5) ? recipe.transpose : other.transpose;
    recipe.detour = xs_random_below(random, 5) ? recipe.detour : other.detour;
    return recipe;
}

// `warmth` is how much of the way from the last price back to the first it starts, in hundredths.
static xs_walk_plan walk_plan(const xs_menu *menu, xs_recipe recipe, int depth, int warmth, int64_t ticks) {
    int first = FIRST_PRICE + PRICE_PER_SIBLING * recipe.siblings + recipe.chill,
        last = LAST_PRICE + recipe.chill;
    first += menu->size_chill;
    last += menu->size_chill;
    int spare = depth - menu->least_depth;
    return (xs_walk_plan){.mix = {.siblings = recipe.siblings,
                                  .crosses = spare == 0   ? 40
                                             : spare <= 2 ? 16
                                                          : 4,
                                  .reaches = 16,
                                  .offers = recipe.siblings},
                          .first_price = last - (last - first) * warmth / 100,
                          .last_price = last,
                          .depth = depth,
                          .transpose = recipe.transpose,
                          .ticks = ticks};
}

static void add_stage(xs_run_order *order, const xs_folding *folding, xs_walk_plan plan) {
    order->stages[order->stage_count++] = (xs_stage){folding, plan};
}

// A run ends within the depth limit and without a symmetry, which nearly always gains a few gates.
static void add_stages(xs_run_order *order, const xs_menu *menu, xs_recipe recipe, int warmth,
                       int64_t ticks) {
    const xs_folding *folding = &menu->foldings[recipe.folding];
    int64_t tail = recipe.folding || recipe.detour ? ticks / 4 : 0;
    add_stage(order, folding,
              walk_plan(menu, recipe, recipe.detour ? XS_NO_LEVEL_LIMIT : menu->depth, warmth, ticks - tail));
    recipe.transpose = true;
    if (tail > 0)
        add_stage(order, &menu->foldings[0], walk_plan(menu, recipe, menu->depth, 40, tail));
}

xs_run_order xs_recipe_fresh(const xs_menu *menu, xs_recipe *recipe, int64_t ticks, xs_random *random) {
    if (recipe->origin == XS_FROM_BOYAR_PERALTA && menu->boyar_peralta_ticks > ticks / 8)
        recipe->origin = XS_FROM_PAAR;
    xs_run_order order = {.matrix = menu->matrix,
                          .origin = recipe->origin,
                          .build_depth = recipe->detour ? XS_NO_LEVEL_LIMIT : menu->depth,
                          .build_ticks = ticks / 8,
                          .seed = xs_random_next(random)};
    add_stages(&order, menu, *recipe, 100, ticks);
    return order;
}

xs_run_order xs_recipe_resume(const xs_menu *menu, xs_recipe recipe, const xs_circuit *start, int64_t ticks,
                              xs_random *random) {
    xs_run_order order = {
        .matrix = menu->matrix, .origin = recipe.origin, .start = start, .seed = xs_random_next(random)};
    add_stages(&order, menu, recipe, between(random, 20, 80), ticks);
    return order;
}

xs_run_order xs_recipe_flatten(const xs_menu *menu, xs_recipe recipe, const xs_circuit *start, int64_t ticks,
                               xs_random *random) {
    xs_run_order order = {
        .matrix = menu->matrix, .origin = recipe.origin, .start = start, .seed = xs_random_next(random)};
    xs_walk_plan plan = walk_plan(menu, recipe, start->depth, 0, ticks);
    // The more gates there are, the colder it must be for all of them to be at rest at once.
    plan.first_price = plan.last_price = FLATTEN_PRICE + 700 * xs_max(0, xs_ceil_log2(start->gate_count) - 7);
    plan.flatten = true;
    add_stage(&order, &menu->foldings[0], plan);
    return order;
}
