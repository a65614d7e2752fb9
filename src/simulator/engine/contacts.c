#include "contacts.h"

#include "base/power.h"

#include "simulator/shared/close_pairs.h"

#define UNIT_SLACK 1e-9 /* of a direction's squared length */

typedef struct contact {
    vec2 u;
    tpk_pair pair;
} contact;

typedef struct tpk_contact_list {
    contact *contact;
    size_t inner, count, capacity;
} contact_list;

tpk_reaction tpk_reaction_of(double transfer_ratio, double elasticity)
{
    TPK_ASSERT(transfer_ratio >= 0 && transfer_ratio <= 1 && fabs(elasticity) <= 1);
    if (transfer_ratio == 0 || transfer_ratio == 1)
        return (tpk_reaction){1 - transfer_ratio, transfer_ratio};
    if (elasticity == -1)
        return (tpk_reaction){0, 0};
    double q = (1 - elasticity) / (1 + elasticity);
    return (tpk_reaction){tpk_power(1 - transfer_ratio, q), tpk_power(transfer_ratio, q)};
}

bool tpk_contacts_init(tpk_contacts *contacts, tpk_problem *problem)
{
    const tpk_options *options = problem->options;
    *contacts = (tpk_contacts){
        .problem = problem,
        .reaction = tpk_reaction_of(options->contact_transfer_ratio, options->contact_elasticity),
        .list = TPK_NEW(&problem->arena, contact_list, problem->chunks.count),
        .after = TPK_NEW(&problem->arena, vec2, problem->count),
    };
    return contacts->list && contacts->after;
}

void tpk_contacts_relocate(tpk_contacts *contacts, const tpk_relocation *to)
{
    TPK_RELOCATE(to, contacts->problem);
    TPK_RELOCATE(to, contacts->list);
    TPK_RELOCATE(to, contacts->before);
    TPK_RELOCATE(to, contacts->after);
    for (size_t chunk = 0; chunk < contacts->problem->chunks.count; chunk++)
        TPK_RELOCATE(to, contacts->list[chunk].contact);
}

TPK_INLINE void find_contacts(const tpk_contacts *contacts, size_t chunk)
{
    const tpk_problem *problem = contacts->problem;
    const tpk_near *nearby = &problem->broadphase.nearby[chunk];
    const double range = 1 + problem->options->contact_tolerance, coincident = problem->coincident;
    contact_list *list = &contacts->list[chunk];
    TPK_ASSERT(problem->broadphase.valid && list->capacity > nearby->list.count);
    contact *found = list->contact;
    size_t count = 0, inner = 0;
    TPK_EACH_BATCH (batch, &nearby->list) {
        tpk_close close;
        tpk_find_close(&problem->broadphase, batch, problem->position, range, &close,
                       TPK_SHAPE_CIRCLE);
        vec2 *u = close.delta;
        uint64_t touching[TPK_BATCH];
        for (size_t k = 0; k < close.batch.count; k++) {
            const double d = length(u[k]);
            touching[k] = lesser(range * close.touch[k] - d, d - coincident) > 0;
            u[k] = scale(u[k], 1 / greater(d, coincident));
        }
        for (size_t k = 0; k < close.batch.count; k++) {
            found[count] = (contact){u[k], close.pair[k]};
            count += (size_t)touching[k];
        }
        inner = batch.inner ? count : inner;
    }
    list->inner = inner;
    list->count = count;
}
TPK_KERNEL(find_contacts);

/* max(0, v) without a branch, which would be mispredicted half the time. */
TPK_INLINE double positive_part(double v) { return 0.5 * (v + fabs(v)); }

TPK_INLINE void react(const tpk_contacts *contacts, size_t chunk)
{
    const contact_list list = contacts->list[chunk];
    TPK_ASSERT(list.inner <= list.count && contacts->before != contacts->after);
    const double a = contacts->reaction.a, b = contacts->reaction.b;
    const vec2 *restrict before = contacts->before;
    vec2 *restrict after = contacts->after;
    tpk_copy_span(tpk_chunk_span(contacts->problem->chunks, chunk), before, after);
    for (size_t k = 0; k < list.count; k++) {
        const vec2 u = list.contact[k].u;
        const size_t i = list.contact[k].pair.i, j = list.contact[k].pair.j;
        TPK_ASSERT(fabs(dot(u, u) - 1) < UNIT_SLACK);
        double c_i = positive_part(dot(before[i], u)), c_j = positive_part(-dot(before[j], u));
        after[i] = subtract(after[i], scale(u, a * c_i + b * c_j));
        if (k < list.inner)
            after[j] = add(after[j], scale(u, b * c_i + a * c_j));
    }
}
TPK_KERNEL(react);

static bool match_pair_lists(tpk_contacts *contacts)
{
    tpk_problem *problem = contacts->problem;
    for (size_t chunk = 0; chunk < problem->chunks.count; chunk++) {
        contact_list *list = &contacts->list[chunk];
        size_t capacity = problem->broadphase.nearby[chunk].capacity;
        if (list->capacity >= capacity)
            continue;
        contact *larger = TPK_NEW(&problem->arena, contact, capacity);
        if (!larger)
            return false;
        tpk_arena_give_back(&problem->arena, list->contact);
        *list = (contact_list){.contact = larger, .capacity = capacity};
    }
    return true;
}

tpk_status tpk_contacts_react(tpk_contacts *contacts, vec2 **force)
{
    tpk_problem *problem = contacts->problem;
    const uint32_t passes = problem->options->contact_iterations;
    if (passes == 0)
        return TPK_OK;
    TPK_TRY(tpk_problem_find_pairs(problem));
    if (!match_pair_lists(contacts))
        return TPK_OUT_OF_MEMORY(problem->error);
    tpk_each_chunk(problem, &find_contacts_kernel, contacts);
    for (uint32_t pass = 0; pass < passes; pass++) {
        contacts->before = *force;
        tpk_each_chunk(problem, &react_kernel, contacts);
        tpk_swap_points(force, &contacts->after);
    }
    return TPK_OK;
}
