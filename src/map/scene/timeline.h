/* When each keyframe is shown. An element is written as it stands in one keyframe, for renderers
 * that show no motion, with SMIL children for the rest. */
#ifndef TPK_PICTURE_TIMELINE_H
#define TPK_PICTURE_TIMELINE_H

#include "scene.h"

typedef struct tpk_timeline {
    size_t key_count; /* 0 for a still */
    size_t *keyframe; /* at each key */
    double *time;     /* of each keyframe, in seconds: the middle of its stay */
    double seconds;
    double stay;           /* on each keyframe, in seconds; 0 if they flow into each other */
    const char *key_times; /* an attribute, or "" if the keys are evenly spaced */
    const char *timing;    /* attributes */
} tpk_timeline;

/* False if memory is short. */
bool tpk_plan_timeline(const tpk_scene *scene, tpk_timeline *timeline);

/* Writes the value that one attribute of an item has in a keyframe. */
typedef void tpk_track(tpk_text *out, const tpk_keyframe *keyframe, const void *item);

/* Writes nothing if the value never changes. The attribute "translate" moves a group. */
void tpk_put_motion(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                    const char *attribute, tpk_track *value, const void *item);

/* The same for a value that jumps half way between keyframes. */
void tpk_put_jumps(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                   const char *attribute, tpk_track *value, const void *item);

/* For what is true only while the symbols stand still. Writes nothing if they never do. */
void tpk_put_fading_during_moves(tpk_text *out, const tpk_scene *scene,
                                 const tpk_timeline *timeline);

/* Some keyframes in a row. */
typedef struct tpk_still_period {
    const tpk_keyframe *first, *last;
} tpk_still_period;

/* The keyframes from this one on in which nothing moves. */
tpk_still_period tpk_period_from(const tpk_scene *scene, const tpk_keyframe *first);

/* An attribute, or "", and a child that together show an element during a stay alone. They use
 * `display`, since some editors draw what `visibility` hides. */
const char *tpk_display_during(const tpk_scene *scene, tpk_still_period period);
void tpk_put_period(tpk_text *out, const tpk_scene *scene, const tpk_timeline *timeline,
                    tpk_still_period period);

#endif
