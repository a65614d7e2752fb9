/* What the layout should look like: where each circle is at home, and what each link wishes for.
 * A link is an edge of the input or a piece of scaffold. */
#ifndef TPK_MODEL_H
#define TPK_MODEL_H

#include "layout/problem.h"
#include "recipe.h"
#include "single.h"

/* Arrays parallel to graph.pair. */
typedef struct tpk_links {
    tpk_graph graph;
    vec2f *bearing;  /* the original direction */
    float *per_rest; /* 1 / the length that it aims for */
    float *grip;     /* weight of the short, saturating pull that makes contacts */
    float *pull;     /* of the weak pull that never gives up */
    float *push;     /* of the resistance to a gap being closed */
    float *turn;     /* of the direction */
} tpk_links;

typedef struct tpk_model {
    const tpk_recipe *recipe;
    tpk_links links;
    bool keeps_gaps; /* the homes have a fixed scale; otherwise it follows the layout */
    vec2 pivot;      /* a circle is at home at pivot + scale * offset */
    vec2 *offset;
    double scale;  /* expected of the finished layout */
    float room;    /* the share of its rest length that stage 1 gives a link at least */
    double spread; /* the sum of the squared offsets */
    /* The options' weights over the largest of them, which is what overlaps must stand up to. */
    double neighbor_weight, topology_weight, origin_weight, compactness, group_weight;
} tpk_model;

/* The least size that a stiffness is divided by, so that points stay within a float's range. */
#define TPK_LEAST_SIZE 1e-3

/* False if memory is short. */
bool tpk_model_init(tpk_model *model, tpk_problem *problem);

#endif
