#include "timeline.h"

#include <string.h>

static const double FILM_SECONDS = 6;
static const double STAY_SECONDS =
    1; /* the stay on one of a few frames, and the move to the next */
static const double MOST_FLOWING_SECONDS = 14; /* for many frames, which flow without a stay */
static const double FINAL_STAY = 0.15;         /* as a share of that */
static const double FADE = 0.12;               /* as a share of a move */
static const double FLOWING_MOVE = 0.7;        /* in stays */
static const double SAME_YEARS = 1e-9;
enum { FEW_FRAMES = 12, TIME_DECIMALS = 4 };
enum { YEAR_DIGITS = 4, QUARTERS = 4, MONTHS = 12 };

/* A year, or one with a month or quarter: 1990, 1990-07, 1990Q3. Else NaN. */
static double year_of(const char *name)
{
    const char *at = name + strcspn(name, "0123456789");
    if (strspn(at, "0123456789") != YEAR_DIGITS)
        return NAN;
    double year = 0, part = 1;
    for (int k = 0; k < YEAR_DIGITS; k++)
        year = 10 * year + (*at++ - '0');
    const double parts = strpbrk(at, "Qq") ? QUARTERS : MONTHS;
    at += strcspn(at, "0123456789");
    if (*at && (!tpk_read_number(&at, &part) || *at || part > parts))
        return NAN;
    return year + (part - 1) / parts;
}

/* The length of the move to each keyframe, with a mean of 1. Returns whether all are the same. */
static bool measure_moves(const tpk_scene *scene, double *move)
{
    const size_t count = scene->keyframe_count;
    bool by_years = !scene->series.is_film, even = true;
    double sum = 0;
    for (size_t k = 1; by_years && k < count; k++) {
        move[k] = year_of(scene->keyframes[k].name) - year_of(scene->keyframes[k - 1].name);
        by_years = move[k] > 0;
        even &= fabs(move[k] - move[1]) < SAME_YEARS;
        sum += move[k];
    }
    for (size_t k = 1; k < count; k++)
        move[k] = by_years && !even ? move[k] * (double)(count - 1) / sum : 1;
    return even || !by_years;
}

bool tpk_plan_timeline(const tpk_scene *scene, tpk_timeline *timeline)
{
    const size_t count = scene->keyframe_count;
    *timeline = (tpk_timeline){.key_times = ""};
    if (count == 1)
        return true;
    double *move = TPK_NEW(scene->arena, double, count),
           *key_time = TPK_NEW(scene->arena, double, 2 * count + 1);
    timeline->keyframe = TPK_NEW(scene->arena, size_t, 2 * count);
    timeline->time = TPK_NEW(scene->arena, double, count);
    if (scene->arena->failed)
        return false;
    const bool even = measure_moves(scene, move),
               stays = !scene->series.is_film && count <= FEW_FRAMES;
    const size_t final_stay = scene->series.is_film ? 0 : (size_t)ceil(FINAL_STAY * (double)count);
    size_t keys = 0;
    double now = 0;
    for (size_t k = 0; k < count; k++) {
        const size_t held = k + 1 == count && !stays ? final_stay : stays;
        timeline->time[k] = now + move[k] + (stays ? 0.5 : 0);
        for (size_t repeat = 0; repeat <= held; repeat++) {
            now += repeat ? 1 : move[k];
            key_time[keys] = now;
            timeline->keyframe[keys++] = k;
        }
    }
    TPK_ASSERT(keys <= 2 * count);
    timeline->key_count = keys;
    timeline->seconds = stays ? STAY_SECONDS * now
                              : lesser(MOST_FLOWING_SECONDS, FLOWING_MOVE * STAY_SECONDS * now);
    timeline->seconds = scene->series.is_film ? FILM_SECONDS : round(100 * timeline->seconds) / 100;
    for (size_t k = 0; k < count; k++)
        timeline->time[k] *= timeline->seconds / now;
    timeline->stay = stays ? timeline->seconds / now : 0;
    tpk_text times = {.arena = scene->arena};
    for (size_t k = 0; !even && k < keys; k++)
        tpk_put(&times, "%s%.*f%s", k ? ";" : " keyTimes=\"", TIME_DECIMALS, key_time[k] / now,
                k + 1 < keys ? "" : "\"");
    timeline->key_times = tpk_string(&times);
    timeline->timing =
        tpk_print(scene->arena, " dur=\"%gs\" %s", timeline->seconds,
                  scene->series.is_film ? "fill=\"freeze\"" : "repeatCount=\"indefinite\"");
    return !scene->arena->failed;
}

/* Whether the text from `start` on is the same as the `size` bytes at `other`. */
static bool repeats(const tpk_text *out, size_t start, size_t other, size_t size)
{
    return out->length - start == size &&
           memcmp(tpk_string(out) + start, tpk_string(out) + other, size) == 0;
}

void tpk_put_motion(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                    const char *attribute, tpk_track *value, const void *item)
{
    if (!timeline->key_count)
        return;
    const size_t before = out->length;
    if (strcmp(attribute, "translate") == 0)
        tpk_put(out, "<animateTransform attributeName=\"transform\" type=\"translate\" values=\"");
    else
        tpk_put(out, "<animate attributeName=\"%s\" values=\"", attribute);
    const size_t first = out->length;
    value(out, scene->keyframes, item);
    const size_t size = out->length - first;
    bool changes = false;
    for (size_t k = 1; k < timeline->key_count; k++) {
        tpk_put(out, ";");
        const size_t start = out->length;
        value(out, &scene->keyframes[timeline->keyframe[k]], item);
        changes |= !repeats(out, start, first, size);
    }
    tpk_put(out, "\"%s%s/>", timeline->key_times, timeline->timing);
    if (!changes)
        tpk_cut_back(out, before);
}

/* From the keyframe before, as a share of the whole time. */
static double half_way_to(const tpk_timeline *timeline, size_t keyframe)
{
    return (timeline->time[keyframe - 1] + timeline->time[keyframe]) / 2 / timeline->seconds;
}

void tpk_put_jumps(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                   const char *attribute, tpk_track *value, const void *item)
{
    if (!timeline->key_count)
        return;
    const size_t before = out->length;
    tpk_put(out, "<animate attributeName=\"%s\" calcMode=\"discrete\" values=\"", attribute);
    size_t last = out->length;
    value(out, scene->keyframes, item);
    tpk_text times = {.arena = out->arena};
    for (size_t k = 1; k < scene->keyframe_count; k++) {
        const size_t end = out->length;
        tpk_put(out, ";");
        const size_t start = out->length;
        value(out, &scene->keyframes[k], item);
        if (repeats(out, start, last, end - last)) {
            tpk_cut_back(out, end);
            continue;
        }
        last = start;
        tpk_put(&times, ";%.*f", TIME_DECIMALS, half_way_to(timeline, k));
    }
    tpk_put(out, "\" keyTimes=\"0%s\"%s/>", tpk_string(&times), timeline->timing);
    if (!times.length)
        tpk_cut_back(out, before);
    tpk_arena_give_back(out->arena, times.bytes);
}

void tpk_put_fading_during_moves(tpk_text *out, const tpk_scene *scene,
                                 const tpk_timeline *timeline)
{
    if (timeline->stay == 0)
        return;
    tpk_put(out, "<animate attributeName=\"opacity\" values=\"1");
    for (size_t k = 1; k < scene->keyframe_count; k++)
        tpk_put(out, ";1;0;0;1");
    tpk_put(out, ";1\" keyTimes=\"0");
    for (size_t k = 1; k < scene->keyframe_count; k++) {
        const double start = (timeline->time[k - 1] + timeline->stay / 2) / timeline->seconds;
        const double end = (timeline->time[k] - timeline->stay / 2) / timeline->seconds;
        const double fade = FADE * (end - start);
        tpk_put(out, ";%.*f;%.*f;%.*f;%.*f", TIME_DECIMALS, start, TIME_DECIMALS, start + fade,
                TIME_DECIMALS, end - fade, TIME_DECIMALS, end);
    }
    tpk_put(out, ";1\"%s/>", timeline->timing);
}

void tpk_put_period(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                    tpk_still_period period)
{
    const size_t first = (size_t)(period.first - scene->keyframes),
                 last = (size_t)(period.last - scene->keyframes);
    const bool appears = first > 0, vanishes = last + 1 < scene->keyframe_count;
    if (!appears && !vanishes)
        return;
    tpk_put(out,
            "<animate attributeName=\"display\" calcMode=\"discrete\" values=\"%sinline%s\" "
            "keyTimes=\"0",
            appears ? "none;" : "", vanishes ? ";none" : "");
    if (appears)
        tpk_put(out, ";%.*f", TIME_DECIMALS, half_way_to(timeline, first));
    if (vanishes)
        tpk_put(out, ";%.*f", TIME_DECIMALS, half_way_to(timeline, last + 1));
    tpk_put(out, "\"%s/>", timeline->timing);
}

const char *tpk_display_during(const tpk_scene *scene, tpk_still_period period)
{
    const tpk_keyframe *still = scene->keyframes + scene->still;
    return still >= period.first && still <= period.last ? "" : " display=\"none\"";
}

tpk_still_period tpk_period_from(const tpk_scene *scene, const tpk_keyframe *first)
{
    tpk_still_period period = {first, first};
    while (period.last + 1 < scene->keyframes + scene->keyframe_count &&
           period.last[1].position == first->position)
        period.last++;
    return period;
}
