/* The links that keep each land in one piece.
 *
 * The backbone is a minimum spanning forest of the edges by their present gaps (Kruskal's method),
 * in which edges within a group come first. While its links are closed, every land is whole, and
 * so is every part of a group. The energy limits the gaps of these links alone, which leaves the
 * others free to give up. */
#ifndef TPK_BACKBONE_H
#define TPK_BACKBONE_H

#include "model.h"

/* Sets `in_backbone` of every link, for the problem's positions. False if memory is short. */
bool tpk_choose_backbone(const tpk_links *links, const tpk_problem *problem);

#endif
