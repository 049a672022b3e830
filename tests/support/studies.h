/* A bar in tension as the case of a study, and the study's table. */
#ifndef TESTS_STUDIES_H
#define TESTS_STUDIES_H

#include "block.h"

/** Writes case.xml, with the parameters pull (MPa), kelvin and card, and study.xml round `body`. */
void put_study(trial *t, const char *body);

double bar_missions(double megapascal, double kelvin);

#define BATCH(t, ...) COMMAND(t, "batch", "study.xml", "-o", "out", __VA_ARGS__)

/** Of out/results.csv; rows count from 0. */
const char *result_cell(trial *t, bl_index row, const char *column);

/** Changes whenever the design is run. */
int64_t run_stamp(trial *t, const char *folder);

#endif
