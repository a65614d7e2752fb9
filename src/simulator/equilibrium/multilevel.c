/* Building the levels, by smoothed aggregation (Vanek, Mandel and Brezina, 1996). Nodes are grouped
 * with their strong neighbours. Each is then interpolated from three such aggregates, which gives
 * the matrix P, and the next level's matrix is P' A P. */
#include "multilevel.h"

#include <string.h>

enum { LONGEST_MEAN_ROW = 24, MOST_PARTS = 4, LEAST_TO_PART = 100 };
static const double STRONG_SHARE = 0.25; /* of a node's strongest link */
static const double SMOOTHING = 0.67; /* the weight of the Jacobi step that blurs the aggregates */
static const uint32_t NO_AGGREGATE = UINT32_MAX;

/* Symmetric. Off the diagonal it holds couplings: the entries with their sign changed. */
typedef struct matrix {
    size_t count;
    size_t *first; /* count + 1 offsets */
    uint32_t *column;
    float *coupling;
    double *diagonal; /* takes up the couplings' rounding, so that a row keeps its small sum */
} matrix;

static bool allocate_matrix(matrix *m, tpk_arena *arena, size_t count, size_t entries)
{
    *m = (matrix){count, TPK_NEW(arena, size_t, count + 2), TPK_NEW(arena, uint32_t, entries),
                  TPK_NEW(arena, float, entries), TPK_NEW(arena, double, count)};
    return !arena->failed;
}

static void release_matrix(const matrix *m, tpk_arena *arena)
{
    tpk_arena_give_back(arena, m->first);
    tpk_arena_give_back(arena, m->column);
    tpk_arena_give_back(arena, m->coupling);
    tpk_arena_give_back(arena, m->diagonal);
}

/* Turns row lengths, kept at [row + 2], into cursors at [row + 1] that end up as the offsets. */
static void lengths_to_cursors(size_t *first, size_t rows)
{
    for (size_t row = 0; row < rows; row++)
        first[row + 2] += first[row + 1];
}

/* Counts the entry on a first visit, while there are no columns yet, and enters it on a second. */
static void couple(matrix *m, uint32_t i, uint32_t j, double stiffness)
{
    if (!m->column) {
        m->first[i + 2]++;
        return;
    }
    size_t at = m->first[i + 1]++;
    m->column[at] = j;
    m->coupling[at] = (float)stiffness;
    m->diagonal[i] += m->coupling[at];
}

/* A border pair is listed from both ends, so it fills only its first circle's row. */
static void couple_pair(matrix *m, const tpk_pair_list *list, size_t k, double stiffness)
{
    if (stiffness > 0)
        couple(m, list->pair[k].i, list->pair[k].j, stiffness);
    if (stiffness > 0 && k < list->inner)
        couple(m, list->pair[k].j, list->pair[k].i, stiffness);
}

typedef struct assembly {
    matrix *matrix;
    const tpk_energy *energy;
} assembly;

TPK_INLINE void couple_chunk(const assembly *job, size_t chunk)
{
    const tpk_energy *energy = job->energy;
    const tpk_graph *graph = &energy->model->links.graph;
    const tpk_pair_list *links = &graph->list[chunk];
    const tpk_pair_list *nearby = &energy->problem->broadphase.nearby[chunk].list;
    for (size_t k = 0; k < links->count; k++)
        couple_pair(job->matrix, links, k,
                    tpk_link_stiffness(energy, (size_t)(links->pair - graph->pair) + k));
    for (size_t k = 0; !energy->terms.unfolding && k < nearby->count; k++)
        couple_pair(job->matrix, nearby, k, tpk_contact_stiffness(energy, nearby->pair[k]));
}
TPK_KERNEL(couple_chunk);

static bool make_laplacian(matrix *m, tpk_arena *arena, const tpk_energy *energy)
{
    const size_t count = energy->problem->count;
    *m = (matrix){.count = count, .first = TPK_NEW(arena, size_t, count + 2)};
    if (!m->first)
        return false;
    tpk_each_chunk(energy->problem, &couple_chunk_kernel, &(assembly){m, energy});
    lengths_to_cursors(m->first, count);
    m->column = TPK_NEW(arena, uint32_t, m->first[count + 1]);
    m->coupling = TPK_NEW(arena, float, m->first[count + 1]);
    m->diagonal = TPK_NEW(arena, double, count);
    if (arena->failed)
        return false;
    tpk_each_chunk(energy->problem, &couple_chunk_kernel, &(assembly){m, energy});
    for (size_t i = 0; i < count; i++)
        m->diagonal[i] += tpk_anchor_stiffness(energy, i);
    return true;
}

/* ---- Coarsening ---- */

/* Starts an aggregate of a node and its strong neighbours, if they are all free. */
static bool start_aggregate(const matrix *m, size_t i, uint32_t *aggregate, uint32_t name)
{
    double strong = 0;
    for (size_t k = m->first[i]; k < m->first[i + 1]; k++)
        strong = greater(strong, STRONG_SHARE * m->coupling[k]);
    for (size_t k = m->first[i]; k < m->first[i + 1]; k++)
        if (m->coupling[k] >= strong && aggregate[m->column[k]] != NO_AGGREGATE)
            return false;
    for (size_t k = m->first[i]; k < m->first[i + 1]; k++)
        if (m->coupling[k] >= strong)
            aggregate[m->column[k]] = name;
    aggregate[i] = name;
    return true;
}

static size_t form_aggregates(const matrix *m, uint32_t *aggregate)
{
    uint32_t count = 0;
    memset(aggregate, 0xff, m->count * sizeof *aggregate);
    for (size_t i = 0; i < m->count; i++)
        if (aggregate[i] == NO_AGGREGATE && start_aggregate(m, i, aggregate, count))
            count++;
    /* Each node left has a neighbour that was taken, and joins the strongest such. */
    for (size_t i = 0; i < m->count; i++) {
        double strongest = aggregate[i] == NO_AGGREGATE ? -HUGE_VAL : HUGE_VAL;
        for (size_t k = m->first[i]; strongest < HUGE_VAL && k < m->first[i + 1]; k++)
            if (m->coupling[k] > strongest && aggregate[m->column[k]] != NO_AGGREGATE) {
                strongest = m->coupling[k];
                aggregate[i] = aggregate[m->column[k]];
            }
    }
    return count;
}

/* A node's own aggregate, and those that it is coupled to most. `share` comes and goes zeroed. */
static tpk_parents choose_parents(const matrix *m, size_t i, const uint32_t *aggregate,
                                  double *share)
{
    const uint32_t own = aggregate[i];
    TPK_ASSERT(own != NO_AGGREGATE);
    double total = TPK_TINY;
    for (size_t k = m->first[i]; k < m->first[i + 1]; k++) {
        share[aggregate[m->column[k]]] += greater(m->coupling[k], 0);
        total += greater(m->coupling[k], 0);
    }
    share[own] = 0;
    tpk_parents parents = {{own, own, own}, {0, 0, 0}};
    for (size_t k = m->first[i]; k < m->first[i + 1]; k++) {
        uint32_t node = aggregate[m->column[k]];
        float weight = (float)(SMOOTHING * share[node] / total);
        share[node] = 0;
        if (weight > parents.weight[1]) {
            parents = (tpk_parents){{own, node, parents.node[1]}, {0, weight, parents.weight[1]}};
        } else if (weight > parents.weight[2]) {
            parents.node[2] = node;
            parents.weight[2] = weight;
        }
    }
    parents.weight[0] = 1 - parents.weight[1] - parents.weight[2];
    return parents;
}

static void list_children(tpk_level *level)
{
    for (size_t i = 0; i < level->finer_count; i++)
        for (size_t k = 0; k < TPK_PARENTS; k++)
            level->first_child[level->parents[i].node[k] + 2] += level->parents[i].weight[k] > 0;
    lengths_to_cursors(level->first_child, level->count);
    for (uint32_t i = 0; i < level->finer_count; i++)
        for (size_t k = 0; k < TPK_PARENTS; k++) {
            const tpk_parents *parents = &level->parents[i];
            if (parents->weight[k] > 0)
                level->child[level->first_child[parents->node[k] + 1]++] =
                    (tpk_child){i, parents->weight[k]};
        }
}

/* One row of the coarse matrix while it is summed. */
typedef struct row {
    double *sum;
    uint32_t *seen_in; /* the row that last used each column, plus 1 */
    uint32_t *column, number;
    size_t length;
} row;

TPK_INLINE void add_to_row(row *r, const tpk_parents *parents, double amount)
{
    for (size_t k = 0; k < TPK_PARENTS; k++) {
        const uint32_t node = parents->node[k];
        r->column[r->length] = node;
        r->length += r->seen_in[node] != r->number + 1;
        r->seen_in[node] = r->number + 1;
        r->sum[node] += amount * parents->weight[k];
    }
}

/* The work on a level is cut into parts, each with its own row and share of the coarse matrix. */
typedef struct coarsening {
    const matrix *fine;
    matrix coarse;
    const tpk_level *level;
    const uint32_t *aggregate;
    size_t parts, room; /* for the entries of each part */
    row row[MOST_PARTS];
    size_t used[MOST_PARTS];
} coarsening;

static tpk_span part_of(const coarsening *job, size_t part, size_t count)
{
    return (tpk_span){count * part / job->parts, count * (part + 1) / job->parts};
}

TPK_INLINE void choose_all_parents(const coarsening *job, size_t part)
{
    const tpk_span span = part_of(job, part, job->fine->count);
    for (size_t i = span.first; i < span.end; i++)
        job->level->parents[i] = choose_parents(job->fine, i, job->aggregate, job->row[part].sum);
}
TPK_KERNEL(choose_all_parents);

/* coarse = P' * fine * P. A graph unlike a map's can fill in without end, so entries beyond the
 * room are dropped. */
TPK_INLINE void multiply(coarsening *job, size_t part)
{
    const matrix *fine = job->fine, *coarse = &job->coarse;
    const tpk_level *level = job->level;
    const tpk_span span = part_of(job, part, level->count);
    const size_t start = part * job->room;
    row r = job->row[part];
    size_t used = 0;
    for (r.number = (uint32_t)span.first; r.number < span.end; r.number++) {
        r.length = 0;
        for (size_t c = level->first_child[r.number]; c < level->first_child[r.number + 1]; c++) {
            const size_t i = level->child[c].node;
            const double weight = level->child[c].weight;
            add_to_row(&r, &level->parents[i], -weight * fine->diagonal[i]);
            for (size_t k = fine->first[i]; k < fine->first[i + 1]; k++)
                add_to_row(&r, &level->parents[fine->column[k]], weight * fine->coupling[k]);
        }
        coarse->diagonal[r.number] = -r.sum[r.number];
        for (size_t k = 0; k < r.length; k++) {
            if (r.column[k] != r.number && used < job->room) {
                coarse->column[start + used] = r.column[k];
                coarse->coupling[start + used] = (float)r.sum[r.column[k]];
                coarse->diagonal[r.number] += coarse->coupling[start + used++] - r.sum[r.column[k]];
            }
            r.sum[r.column[k]] = 0;
        }
        coarse->first[r.number + 1] = used;
    }
    job->used[part] = used;
}
TPK_KERNEL(multiply);

/* Closes the gaps between the parts. False if one ran out of room. */
static bool join_parts(const coarsening *job)
{
    const matrix *m = &job->coarse;
    bool whole = true;
    for (size_t part = 0, at = 0; part < job->parts; at += job->used[part++]) {
        const size_t start = part * job->room, used = job->used[part];
        const tpk_span span = part_of(job, part, m->count);
        memmove(m->column + at, m->column + start, used * sizeof *m->column);
        memmove(m->coupling + at, m->coupling + start, used * sizeof *m->coupling);
        for (size_t i = span.first; i < span.end; i++)
            m->first[i + 1] += at;
        whole &= used < job->room;
    }
    return whole;
}

static bool allocate_coarsening(coarsening *job, tpk_arena *scratch, size_t count)
{
    job->parts = count < LEAST_TO_PART ? 1 : MOST_PARTS;
    job->room = fewer(job->fine->first[job->fine->count], LONGEST_MEAN_ROW * count) / job->parts;
    /* Blocks of their own, so that threads share no cache line. */
    for (size_t part = 0; part < job->parts; part++)
        job->row[part] = (row){.sum = TPK_NEW(scratch, double, count),
                               .seen_in = TPK_NEW(scratch, uint32_t, count),
                               .column = TPK_NEW(scratch, uint32_t, count + 1)};
    return allocate_matrix(&job->coarse, scratch, count, job->parts * job->room);
}

static bool allocate_level(tpk_level *level, tpk_arena *arena, size_t count, size_t finer_count)
{
    *level = (tpk_level){.count = count,
                         .finer_count = finer_count,
                         .parents = TPK_NEW(arena, tpk_parents, finer_count),
                         .first_child = TPK_NEW(arena, size_t, count + 2),
                         .child = TPK_NEW(arena, tpk_child, TPK_PARENTS * finer_count),
                         .compliance = TPK_NEW(arena, float, count),
                         .value = TPK_NEW(arena, vec2f, count)};
    return !arena->failed;
}

void tpk_multilevel_relocate(tpk_multilevel *multilevel, const tpk_relocation *to)
{
    TPK_RELOCATE(to, multilevel->executor);
    TPK_RELOCATE(to, multilevel->arena);
    for (tpk_level *level = multilevel->level; level < multilevel->level + multilevel->depth;
         level++) {
        TPK_RELOCATE(to, level->parents);
        TPK_RELOCATE(to, level->first_child);
        TPK_RELOCATE(to, level->child);
        TPK_RELOCATE(to, level->compliance);
        TPK_RELOCATE(to, level->value);
    }
}

void tpk_multilevel_release(tpk_multilevel *multilevel)
{
    for (; multilevel->depth; multilevel->depth--) {
        const tpk_level *level = &multilevel->level[multilevel->depth - 1];
        void *blocks[] = {level->parents, level->first_child, level->child, level->compliance,
                          level->value};
        for (size_t k = 0; k < TPK_LENGTH_OF(blocks); k++)
            tpk_arena_give_back(multilevel->arena, blocks[k]);
    }
}

static bool build_levels(tpk_multilevel *multilevel, matrix fine, double damping,
                         tpk_arena *scratch)
{
    uint32_t *aggregate = TPK_NEW(scratch, uint32_t, fine.count);
    for (bool more = !scratch->failed; more;) {
        const size_t count = form_aggregates(&fine, aggregate);
        TPK_ASSERT(count > 0 && count <= fine.count && multilevel->depth < TPK_MAX_LEVELS);
        tpk_level *level = &multilevel->level[multilevel->depth++];
        coarsening job = {.fine = &fine, .level = level, .aggregate = aggregate};
        if (!allocate_level(level, multilevel->arena, count, fine.count) ||
            !allocate_coarsening(&job, scratch, count))
            return false;
        tpk_execute(multilevel->executor, &choose_all_parents_kernel, &job, job.parts);
        list_children(level);
        tpk_execute(multilevel->executor, &multiply_kernel, &job, job.parts);
        more = join_parts(&job) && count > 1 && multilevel->depth < TPK_MAX_LEVELS;
        const double *diagonal = job.coarse.diagonal;
        for (size_t i = 0; i < count; i++)
            level->compliance[i] = (float)(1 / (greater(diagonal[i], 0) + damping));
        release_matrix(&fine, scratch);
        fine = job.coarse;
    }
    return !scratch->failed;
}

bool tpk_multilevel_build(tpk_multilevel *multilevel, const tpk_energy *energy)
{
    multilevel->executor = energy->problem->executor;
    multilevel->arena = &energy->problem->arena;
    tpk_arena scratch = tpk_arena_on(multilevel->arena->allocator);
    matrix fine;
    bool built = make_laplacian(&fine, &scratch, energy) &&
                 build_levels(multilevel, fine, energy->model->recipe->coarse_damping, &scratch);
    tpk_arena_clear(&scratch);
    return built;
}
