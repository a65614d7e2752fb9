/* The outputs that are text. Errors of the stream show when it is closed. */
#ifndef CLI_WRITERS_H
#define CLI_WRITERS_H

#include <stdio.h>

#include "layout.h"

void write_layout_csv(FILE *out, const places *p);
void write_edges_csv(FILE *out, const places *p);
void write_report(FILE *out, const run *r, const places *p);

#endif
