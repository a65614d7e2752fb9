#include "landmarks.h"

#include "base/power.h"
#include "model.h"

/* A landmark's weight grows with its size, since so does what presses on it, and with the number
 * of circles, since a turn has less force from further away. */
static const double USUAL_SIZE = 2, SIZE_POWER = 0.6;
static const double USUAL_COUNT = 50, COUNT_POWER = 0.8;

static const float LEAST_SQUARED_DISTANCE = 1e-2F;

/* Those that only equal the next largest are left out, so that equal circles have no landmark. */
static void choose_landmarks(tpk_landmarks *landmarks, const tpk_problem *problem)
{
    uint32_t largest[TPK_MOST_LANDMARKS + 2] = {0};
    size_t count = 0;
    for (uint32_t i = 0; i < problem->count; i++) {
        size_t at = count;
        for (; at > 0 && problem->size[largest[at - 1]] < problem->size[i]; at--)
            largest[at] = largest[at - 1];
        largest[at] = i;
        count = fewer(count + 1, TPK_MOST_LANDMARKS + 1);
    }
    const bool has_next = count > TPK_MOST_LANDMARKS ||
                          problem->size[largest[0]] == problem->size[largest[count - 1]];
    const double next = has_next ? problem->size[largest[count - 1]] : 0;
    for (size_t k = 0; k < count && problem->size[largest[k]] > next; k++)
        landmarks->landmark[landmarks->count++].circle = largest[k];
}

static tpk_span span_of(const tpk_landmarks *landmarks, size_t district, size_t circles)
{
    return (tpk_span){district * landmarks->district_length,
                      fewer((district + 1) * landmarks->district_length, circles)};
}

/* The direction to a district's middle means little from within it or close by. */
static void aim_at(tpk_landmarks *landmarks, size_t district, const tpk_problem *problem,
                   const vec2 *site)
{
    const tpk_span span = span_of(landmarks, district, problem->count);
    const double members = (double)(span.end - span.first);
    const vec2 middle = mean_point(site + span.first, span.end - span.first);
    double spread = 0;
    for (size_t i = span.first; i < span.end; i++)
        spread += square(distance(site[i], middle)) / members;
    for (tpk_landmark *l = landmarks->landmark; l < landmarks->landmark + landmarks->count; l++) {
        const vec2 away = subtract(middle, site[l->circle]);
        if (length(away) < TPK_NO_LENGTH)
            continue;
        l->bearing_x[district] = (float)(away.x / length(away));
        l->bearing_y[district] = (float)(away.y / length(away));
        l->weight[district] =
            (float)(members / (double)problem->count / (1 + spread / dot(away, away)));
    }
}

bool tpk_landmarks_init(tpk_landmarks *landmarks, tpk_problem *problem, const vec2 *site,
                        double weight)
{
    *landmarks = (tpk_landmarks){.district_length = 1};
    if (weight == 0)
        return true;
    while (landmarks->district_length * TPK_MOST_DISTRICTS < problem->count)
        landmarks->district_length *= 2;
    landmarks->district_count = (problem->count - 1) / landmarks->district_length + 1;
    landmarks->block_length = fewer(landmarks->district_length, problem->chunks.size);
    landmarks->block_sum =
        TPK_NEW(&problem->arena, vec2, problem->count / landmarks->block_length + 1);
    choose_landmarks(landmarks, problem);
    for (size_t district = 0; district < landmarks->district_count; district++)
        aim_at(landmarks, district, problem, site);
    for (tpk_landmark *l = landmarks->landmark; l < landmarks->landmark + landmarks->count; l++) {
        const double gain = weight * tpk_power((double)problem->count / USUAL_COUNT, COUNT_POWER) *
                            tpk_power(problem->size[l->circle] / USUAL_SIZE, SIZE_POWER);
        for (size_t district = 0; district < landmarks->district_count; district++)
            l->weight[district] *= (float)gain;
    }
    return landmarks->block_sum != NULL;
}

typedef struct evaluation {
    tpk_landmarks *landmarks;
    const tpk_problem *problem;
    const vec2 *position;
} evaluation;

TPK_INLINE float sum_over_districts(const float *value)
{
    float lane[TPK_LANES] = {0};
    for (size_t first = 0; first < TPK_MOST_DISTRICTS; first += TPK_LANES) {
        TPK_ACROSS_LANES
        for (size_t l = 0; l < TPK_LANES; l++)
            lane[l] += value[first + l];
    }
    return ((lane[0] + lane[4]) + (lane[2] + lane[6])) +
           ((lane[1] + lane[5]) + (lane[3] + lane[7]));
}

/* Districts as seen from the first landmark, near enough to the others for floats. */
typedef struct districts {
    float x[TPK_MOST_DISTRICTS], y[TPK_MOST_DISTRICTS];
    float slope_x[TPK_MOST_DISTRICTS], slope_y[TPK_MOST_DISTRICTS];
} districts;

/* The cost of a turn is 1 - cos(angle). */
TPK_INLINE tpk_load turn_load(const tpk_landmark *restrict l, vec2f at, districts *restrict d)
{
    float part[TPK_LOAD_SIZE][TPK_MOST_DISTRICTS];
    for (size_t k = 0; k < TPK_MOST_DISTRICTS; k++) {
        const vec2f away = {d->x[k] - at.x, d->y[k] - at.y};
        const vec2f bearing = {l->bearing_x[k], l->bearing_y[k]};
        const float inverse = 1 / sqrtf(dotf(away, away) + LEAST_SQUARED_DISTANCE);
        const vec2f u = scalef(away, inverse);
        const float cosine = dotf(u, bearing), weight = l->weight[k];
        const vec2f slope = scalef(add_scaled(bearing, -cosine, u), weight * inverse);
        part[TPK_SLOPE_X][k] = slope.x;
        part[TPK_SLOPE_Y][k] = slope.y;
        part[TPK_STIFFNESS][k] = 0.5F * weight * inverse * inverse;
        part[TPK_ENERGY][k] = weight * (1 - cosine);
        d->slope_x[k] -= slope.x;
        d->slope_y[k] -= slope.y;
    }
    tpk_load load;
    for (size_t k = 0; k < TPK_LOAD_SIZE; k++)
        load.part[k] = sum_over_districts(part[k]);
    return load;
}

TPK_INLINE void find_loads(const evaluation *job, size_t only_task)
{
    (void)only_task;
    tpk_landmarks *landmarks = job->landmarks;
    const vec2 origin = job->position[landmarks->landmark->circle];
    const size_t blocks = landmarks->district_length / landmarks->block_length;
    districts d = {0};
    float share[TPK_MOST_DISTRICTS];
    for (size_t k = 0; k < landmarks->district_count; k++) {
        const tpk_span span = span_of(landmarks, k, job->problem->count);
        vec2 sum = {0, 0};
        for (size_t b = 0; b * landmarks->block_length < span.end - span.first; b++)
            sum = add(sum, landmarks->block_sum[k * blocks + b]);
        const double per_member = 1 / (double)(span.end - span.first);
        const vec2f middle = narrow(subtract(scale(sum, per_member), origin));
        d.x[k] = middle.x;
        d.y[k] = middle.y;
        share[k] = (float)per_member;
    }
    for (tpk_landmark *l = landmarks->landmark; l < landmarks->landmark + landmarks->count; l++)
        l->load = turn_load(l, narrow(subtract(job->position[l->circle], origin)), &d);
    for (size_t k = 0; k < landmarks->district_count; k++)
        landmarks->slope[k] = (vec2f){share[k] * d.slope_x[k], share[k] * d.slope_y[k]};
}
TPK_KERNEL(find_loads);

void tpk_find_landmark_loads(tpk_landmarks *landmarks, const tpk_problem *problem,
                             const vec2 *position)
{
    if (landmarks->count)
        tpk_execute(problem->executor, &find_loads_kernel,
                    &(evaluation){landmarks, problem, position}, 1);
}
