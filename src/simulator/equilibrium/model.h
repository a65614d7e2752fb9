/* What the layout should look like: where each circle is at home, and what each link aims for.
 * A link is an edge of the input or a piece of scaffold. */
#ifndef TPK_ENERGY_MODEL_H
#define TPK_ENERGY_MODEL_H

#include "landmarks.h"
#include "packed.h"
#include "recipe.h"
#include "simulator/shared/problem.h"

typedef struct tpk_link {
    vec2f bearing;      /* the original direction */
    float inverse_rest; /* 1 / the length that it aims for */
    float grip;         /* weight of the short, saturating pull that makes contacts */
    float pull;         /* of the weak pull that never gives up */
    float push;         /* of the resistance to a gap being closed */
    float turn;         /* of the direction */
    float in_backbone;  /* 0 or 1 */
} tpk_link;

/* What a link joins. Tethers, and the edges of exclaves and hubs, join nothing. */
typedef enum tpk_bond { TPK_BOND_NONE, TPK_BOND_SIGHT, TPK_BOND_LAND, TPK_BOND_GROUP } tpk_bond;

/* Arrays parallel to graph.pair. A step waits for them to arrive from memory, so they are small. */
typedef struct tpk_links {
    tpk_graph graph;
    float *inverse_rest;
    tpk_packed *bearing, *grip_and_turn, *pull_and_push;
    tpk_packed *spring;   /* the stiffness in stage 1, while too short and while too long */
    uint8_t *bond;        /* a tpk_bond */
    uint8_t *in_backbone; /* 0 or 1; see backbone.h */
} tpk_links;

TPK_INLINE tpk_link tpk_link_at(const tpk_links *links, size_t k)
{
    const vec2f first = tpk_unpack_weights(links->grip_and_turn[k]),
                second = tpk_unpack_weights(links->pull_and_push[k]);
    return (tpk_link){.bearing = tpk_unpack_direction(links->bearing[k]),
                      .inverse_rest = links->inverse_rest[k],
                      .grip = first.x,
                      .turn = first.y,
                      .pull = second.x,
                      .push = second.y,
                      .in_backbone = links->in_backbone[k]};
}

typedef struct tpk_energy_model {
    const tpk_recipe *recipe;
    tpk_links links;
    bool keeps_gaps; /* the homes have a fixed scale; otherwise it follows the layout */
    vec2 pivot;      /* a circle is at home at pivot + scale * offset */
    vec2 *offset;    /* of its place on the map, until the links are made; then of the warped one */
    tpk_landmarks *landmarks;
    uint32_t *coast;    /* circles that differ in it keep some water between them; may be NULL */
    double scale;       /* expected of the finished layout */
    float least_length; /* the share of its rest length that stage 1 gives a link at least */
    double spread;      /* the sum of the squared offsets */
    /* The options' weights over the largest of them, which is what overlaps must stand up to. */
    double neighbor_weight, topology_weight, origin_weight, compactness, group_weight;
} tpk_energy_model;

/* The least size that a stiffness is divided by, so that points stay within a float's range. */
#define TPK_LEAST_SIZE 1e-3
#define TPK_NO_LENGTH 1e-100  /* points this close have no direction */
#define TPK_LONGEST_LINK 1e15 /* keeps a link within that range too */

/* The length of the median edge in a finished layout, over its touching distance. */
#define TPK_USUAL_STRETCH 1.2

/* The number of circles above which links pull harder. */
#define TPK_MEDIUM_MAP 200.0

TPK_INLINE double tpk_touching_distance(const tpk_problem *problem, size_t i, size_t j)
{
    return greater(problem->size[i] + problem->size[j], 2 * TPK_LEAST_SIZE);
}

/* False if memory is short. */
bool tpk_energy_model_init(tpk_energy_model *model, tpk_problem *problem);
void tpk_energy_model_relocate(tpk_energy_model *model, tpk_chunks chunks,
                               const tpk_relocation *to);

/* The last step of tpk_energy_model_init(), in links.c. */
bool tpk_make_links(tpk_energy_model *model, tpk_problem *problem, tpk_arena *scratch);

#endif
