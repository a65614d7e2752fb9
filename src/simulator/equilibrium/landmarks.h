/* The term of the energy that keeps the largest circles in their places among all others.
 *
 * A reader starts from those circles, the landmarks. Links alone cannot hold one: a ring of small
 * circles squeezes a large one out at little cost. So the circles are cut into a few districts, and
 * each landmark keeps its true direction to the middle of each. */
#ifndef TPK_LANDMARKS_H
#define TPK_LANDMARKS_H

#include "base/single.h"
#include "simulator/shared/problem.h"

enum { TPK_MOST_LANDMARKS = 12, TPK_MOST_DISTRICTS = 32 };

/* What a term adds to a circle, laid out so that adding it is one vector operation. */
enum { TPK_SLOPE_X, TPK_SLOPE_Y, TPK_STIFFNESS, TPK_ENERGY, TPK_LOAD_SIZE };
typedef struct tpk_load {
    float part[TPK_LOAD_SIZE];
} tpk_load;

/* A landmark's aims, for each district. */
typedef struct tpk_landmark {
    uint32_t circle;
    float bearing_x[TPK_MOST_DISTRICTS], bearing_y[TPK_MOST_DISTRICTS];
    float weight[TPK_MOST_DISTRICTS];
    tpk_load load; /* in the evaluation under way */
} tpk_landmark;

/* A district is a run of the circles' spatial order. It is summed in blocks, which lie within one
 * chunk. Both lengths are powers of two. */
typedef struct tpk_landmarks {
    size_t count, district_count;
    size_t district_length, block_length;
    tpk_landmark landmark[TPK_MOST_LANDMARKS];
    vec2 *block_sum;
    vec2f slope[TPK_MOST_DISTRICTS]; /* on each of a district's circles, in that evaluation */
} tpk_landmarks;

/* From the circles' places on the map. False if memory is short. */
bool tpk_landmarks_init(tpk_landmarks *landmarks, tpk_problem *problem, const vec2 *site,
                        double weight);

/* An evaluation sums each chunk, finds the loads, and then adds them to each chunk. */
TPK_INLINE void tpk_sum_districts(const tpk_landmarks *landmarks, tpk_span span,
                                  const vec2 *position)
{
    const size_t length = landmarks->block_length;
    for (size_t first = span.first; landmarks->count && first < span.end; first += length) {
        vec2 sum = {0, 0};
        for (size_t i = first; i < fewer(first + length, span.end); i++)
            sum = add(sum, position[i]);
        landmarks->block_sum[first / length] = sum;
    }
}

void tpk_find_landmark_loads(tpk_landmarks *landmarks, const tpk_problem *problem,
                             const vec2 *position);

/* `load` begins with that of the span's first circle. */
TPK_INLINE void tpk_add_landmark_loads(const tpk_landmarks *landmarks, tpk_span span,
                                       tpk_load *load)
{
    const size_t length = landmarks->block_length;
    for (size_t first = span.first; landmarks->count && first < span.end; first += length) {
        const vec2f slope = landmarks->slope[first / landmarks->district_length];
        for (size_t i = first; i < fewer(first + length, span.end); i++) {
            load[i - span.first].part[TPK_SLOPE_X] += slope.x;
            load[i - span.first].part[TPK_SLOPE_Y] += slope.y;
        }
    }
    for (const tpk_landmark *l = landmarks->landmark; l < landmarks->landmark + landmarks->count;
         l++)
        for (size_t k = 0; l->circle >= span.first && l->circle < span.end && k < TPK_LOAD_SIZE;
             k++)
            load[l->circle - span.first].part[k] += l->load.part[k];
}

#endif
