/* Stage 2, step 2: circles in contact cancel or hand on the forces that press them together. */
#ifndef TPK_CONTACTS_H
#define TPK_CONTACTS_H

#include "simulator/shared/problem.h"

/* The shares of a circle's own push and of the other's that act back on it. */
typedef struct tpk_reaction {
    double a, b;
} tpk_reaction;

tpk_reaction tpk_reaction_of(double transfer_ratio, double elasticity);

typedef struct tpk_contacts {
    tpk_problem *problem;
    tpk_reaction reaction;
    struct tpk_contact_list *list; /* for each chunk */
    vec2 *before, *after;          /* the forces, during a pass */
} tpk_contacts;

/* False if memory is short. */
bool tpk_contacts_init(tpk_contacts *contacts, tpk_problem *problem);
void tpk_contacts_relocate(tpk_contacts *contacts, const tpk_relocation *to);

/* May exchange the array of forces for another of the same arena. */
tpk_status tpk_contacts_react(tpk_contacts *contacts, vec2 **force);

#endif
