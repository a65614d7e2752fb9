#include "forces.h"

/* 1/x, where x = 0 makes any gap count as beyond reach. */
static double reciprocal(double x) { return 1 / greater(x, 1e-200); }

bool tpk_forces_init(tpk_forces *forces, tpk_problem *problem)
{
    tpk_arena *arena = &problem->arena;
    tpk_graph graph;
    if (!tpk_graph_init(&graph, arena, problem->chunks, problem->edges, problem->edge_count))
        return false;
    *forces = (tpk_forces){
        .problem = problem,
        .force = TPK_NEW(arena, vec2, problem->count),
        .graph = graph,
        .pull = TPK_NEW(arena, double, graph.size),
        .turn = TPK_NEW(arena, double, graph.size),
        .touch = TPK_NEW(arena, double, graph.size),
        .per_touch = TPK_NEW(arena, double, graph.size),
        .per_gate = TPK_NEW(arena, double, graph.size),
        .bearing = TPK_NEW(arena, vec2, graph.size),
    };
    if (arena->failed)
        return false;

    const tpk_options *options = problem->options;
    for (size_t k = 0; k < graph.size; k++) {
        size_t i = graph.pair[k].i, j = graph.pair[k].j;
        TPK_ASSERT(i != j && graph.edge[k] < problem->edge_count);
        double weight = problem->edges[graph.edge[k]].weight;
        forces->pull[k] = options->neighbor_weight * weight;
        forces->touch[k] = problem->size[i] + problem->size[j];
        forces->per_touch[k] = reciprocal(forces->touch[k]);
        forces->per_gate[k] =
            reciprocal(options->topology_gate_distance * (problem->radius[i] + problem->radius[j]));
        vec2 was = subtract(problem->origin[j], problem->origin[i]);
        if (length(was) > problem->coincident) {
            forces->turn[k] = options->topology_weight * weight;
            forces->bearing[k] = scale(was, 1 / length(was));
        }
    }
    return true;
}

/* Each force mode is m = D / max(reach * D, radial * r + fixed), so one formula serves all. */
typedef struct pull_rule {
    double reach, radial, fixed, coincident;
} pull_rule;

TPK_INLINE pull_rule rule_of(const tpk_problem *problem)
{
    const uint32_t mode = problem->options->force_mode;
    return (pull_rule){.reach = mode == TPK_FORCE_MODE_DIRECTION,
                       .radial = mode != TPK_FORCE_MODE_LINEAR,
                       .fixed = mode == TPK_FORCE_MODE_LINEAR ? problem->extent : 0,
                       .coincident = problem->coincident};
}

TPK_INLINE vec2 attraction(pull_rule rule, double weight, vec2 from, vec2 target, double radius)
{
    vec2 towards = subtract(target, from);
    double d = length(towards);
    double m_per_d =
        1 / greater(rule.reach * d, rule.radial * tpk_radius_or(radius, 1e-3) + rule.fixed);
    return scale(towards, (d > rule.coincident ? weight : 0) * m_per_d);
}

TPK_INLINE void compaction(const tpk_problem *problem, tpk_span span, vec2 *restrict force)
{
    const pull_rule rule = rule_of(problem);
    const double weight = problem->options->compactness;
    const vec2 centre = problem->centre;
    for (size_t i = span.first; i < span.end; i++)
        force[i] = attraction(rule, weight, problem->position[i], centre, problem->radius[i]);
}

TPK_INLINE void origin(const tpk_problem *problem, tpk_span span, vec2 *restrict force)
{
    const pull_rule rule = rule_of(problem);
    const double weight = problem->options->origin_weight;
    if (weight == 0)
        return;
    for (size_t i = span.first; i < span.end; i++)
        force[i] = add(force[i], attraction(rule, weight, problem->position[i], problem->home[i],
                                            problem->radius[i]));
}

TPK_INLINE void group(const tpk_problem *problem, tpk_span span, vec2 *restrict force)
{
    const pull_rule rule = rule_of(problem);
    const tpk_groups *groups = &problem->groups;
    for (size_t i = span.first; groups->count && i < span.end; i++)
        if (groups->of[i])
            force[i] =
                add(force[i], attraction(rule, problem->options->group_weight, problem->position[i],
                                         groups->centroid[groups->of[i]], problem->radius[i]));
}

/* The edge forces, as they act on j. */
TPK_INLINE vec2 neighbour(const tpk_forces *forces, size_t edge, vec2 u, double gap)
{
    return scale(u, -forces->pull[edge] * lesser(gap * forces->per_touch[edge], 1));
}

TPK_INLINE vec2 topology(const tpk_forces *forces, size_t edge, vec2 u, double gap)
{
    double gate = square(greater(1 - gap * forces->per_gate[edge], 0));
    return scale(subtract(forces->bearing[edge], u), forces->turn[edge] * gate);
}

TPK_INLINE void along_edges(const tpk_forces *forces, size_t chunk)
{
    const double coincident = forces->problem->coincident;
    TPK_EACH_BATCH (batch, &forces->graph.list[chunk]) {
        const size_t offset = tpk_graph_offset(&forces->graph, batch);
        vec2 delta[TPK_BATCH], push[TPK_BATCH];
        tpk_gather(batch, forces->problem->position, delta);
        for (size_t k = 0; k < batch.count; k++) {
            double d = length(delta[k]), gap = greater(d - forces->touch[offset + k], 0);
            vec2 u = scale(delta[k], 1 / greater(d, coincident));
            vec2 both =
                add(neighbour(forces, offset + k, u, gap), topology(forces, offset + k, u, gap));
            push[k] = scale(both, d > coincident ? 1 : 0);
        }
        tpk_scatter(batch, push, forces->force);
    }
}

TPK_INLINE void sum_forces(const tpk_forces *forces, size_t chunk)
{
    const tpk_problem *problem = forces->problem;
    const tpk_span span = tpk_chunk_span(problem->chunks, chunk);
    compaction(problem, span, forces->force);
    origin(problem, span, forces->force);
    group(problem, span, forces->force);
    along_edges(forces, chunk);
    /* A pin bears its own load, and so passes none on through its contacts. */
    for (size_t i = span.first; problem->pinned && i < span.end; i++)
        if (problem->pinned[i])
            forces->force[i] = (vec2){0, 0};
}
TPK_KERNEL(sum_forces);

void tpk_forces_compute(tpk_forces *forces)
{
    tpk_problem *problem = forces->problem;
    tpk_groups_locate(&problem->groups, problem->position, problem->count);
    tpk_each_chunk(problem, &sum_forces_kernel, forces);
}

void tpk_forces_relocate(tpk_forces *forces, const tpk_relocation *to)
{
    TPK_RELOCATE(to, forces->problem);
    TPK_RELOCATE(to, forces->force);
    TPK_RELOCATE(to, forces->pull);
    TPK_RELOCATE(to, forces->turn);
    TPK_RELOCATE(to, forces->touch);
    TPK_RELOCATE(to, forces->per_touch);
    TPK_RELOCATE(to, forces->per_gate);
    TPK_RELOCATE(to, forces->bearing);
    tpk_graph_relocate(&forces->graph, forces->problem->chunks, to);
}
