/* A blank is a circle of radius 0 that is not pinned, as a region without a value has. The
 * equilibrium solver lays out the drawn circles as if the blanks were not there. When a run ends,
 * each blank is put where its region now lies among them. */
#ifndef TPK_BLANKS_H
#define TPK_BLANKS_H

#include "input.h"
#include "options.h"

#define TPK_BLANK UINT32_MAX

/* The force engine lays blanks out as points, as its definition says. */
static inline bool tpk_leaves_out_blanks(const tpk_options *options)
{
    return options->solver != TPK_SOLVER_FORCES;
}

static inline bool tpk_is_blank(const tpk_input *input, size_t circle)
{
    return input->radius[circle] == 0 && !input->pinned[circle];
}

/* Of the circles that the solver lays out. The mean radius is the unit of the options. */
size_t tpk_count_laid_out(const tpk_input *input, const tpk_options *options);
double tpk_mean_laid_out_radius(const tpk_input *input, const tpk_options *options);

/* The input without its blanks. */
typedef struct tpk_drawn {
    tpk_input input;
    uint32_t *index; /* of each circle of the whole among these, or TPK_BLANK */
} tpk_drawn;

/* Its positions are those of `layout`. If memory is short, the arena says so. */
tpk_drawn tpk_drawn_part(const tpk_input *whole, const vec2 *layout, tpk_arena *arena);

/* Gives the blanks of `layout` places that keep the spacing from all else. If memory is short, the
 * arena says so and nothing has changed. */
void tpk_place_blanks(const tpk_input *whole, const tpk_options *options, vec2 *layout,
                      tpk_arena *scratch);

#endif
