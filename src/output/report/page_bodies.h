/* The bodies that the 3-D view can hide, and where their contacts are. */
#ifndef BL_OUTPUT_REPORT_PAGE_BODIES_H
#define BL_OUTPUT_REPORT_PAGE_BODIES_H

#include "output/report/page_solid.h"

/** Adds "bodies" to a model of several, and "contacts" to one that has them. */
void bl_json_add_bodies(bl_pool *pool, json_t **model, const bl_results *results, const bl_page_solid *solid);

#endif
