#include "xorsmith/front.h"

#include <stdlib.h>

bool xs_goal_admits(xs_goal goal, int depth) {
    return goal.max_depth == XS_ANY_DEPTH || depth <= goal.max_depth;
}

bool xs_goal_prefers(xs_goal goal, int depth, int gates, int other_depth, int other_gates) {
    bool gates_first = goal.max_depth == XS_ANY_DEPTH
                           ? goal.objective == XS_GATES
                           : xs_goal_admits(goal, depth) && xs_goal_admits(goal, other_depth);
    if (gates_first)
        return gates != other_gates ? gates < other_gates : depth < other_depth;
    return depth != other_depth ? depth < other_depth : gates < other_gates;
}

bool xs_front_wants(const xs_front *front, int depth, int gates) {
    for (int i = 0; i < front->count; i++)
        if (front->circuits[i]->depth <= depth && front->circuits[i]->gate_count <= gates)
            return false;
    return true;
}

bool xs_front_offer(xs_front *front, xs_circuit *circuit) {
    xs_circuit **members = circuit && xs_front_wants(front, circuit->depth, circuit->gate_count)
                               ? realloc(front->circuits, (front->count + 1) * sizeof(xs_circuit *))
                               : NULL;
    if (!members) {
        xs_circuit_free(circuit);
        return false;
    }
    int kept = 0;
    for (int i = 0; i < front->count; i++) {
        if (members[i]->depth >= circuit->depth && members[i]->gate_count >= circuit->gate_count)
            xs_circuit_free(members[i]);
        else
            members[kept++] = members[i];
    }
    int at = kept;
    for (; at > 0 && members[at - 1]->depth > circuit->depth; at--)
        members[at] = members[at - 1];
    members[at] = circuit;
    *front = (xs_front){members, kept + 1};
    return true;
}

const xs_circuit *xs_front_best(const xs_front *front, xs_goal goal) {
    const xs_circuit *best = NULL;
    for (int i = 0; i < front->count; i++) {
        const xs_circuit *member = front->circuits[i];
        if (!best || xs_goal_prefers(goal, member->depth, member->gate_count, best->depth, best->gate_count))
            best = member;
    }
    return best;
}

void xs_front_clear(xs_front *front) {
    for (int i = 0; i < front->count; i++)
        xs_circuit_free(front->circuits[i]);
    free(front->circuits);
    *front = (xs_front){0};
}
