/* The average stress and temperature of plane sections. */
#ifndef BL_ASSESSMENT_SECTIONS_H
#define BL_ASSESSMENT_SECTIONS_H

#include "geometry/slice.h"
#include "solution/solution.h"

/** A plane section at right angles to the span. */
typedef struct {
    double fraction, radius, area;
    bl_vec centre;
    bl_slice slice;
    const bl_solid *solid;        /* that has most of the area */
    double *temperature, *stress; /* area averages at each point; the stress is along the span */
    double *primary;              /* likewise, the size of the stress of spin and pressure alone */
    double *cut_temperature;      /* [cut * points + point] */
    double creep_damage;          /* of one mission, from the averages */
    double mean_creep_damage;     /* the area average of the local damage of one mission */
} bl_station;

typedef BL_LIST(bl_station) bl_stations;

/** Cuts some of the bodies at right angles to a direction. */
typedef struct bl_cutter bl_cutter;

/** `among` marks the bodies; NULL for all. */
bl_status bl_cutter_new(bl_pool *pool, const bl_solution *solution, bl_vec along, const bool *among, bl_cutter **cutter,
                        bl_error *err);

/** The area of a section, which is all that a search for a neck needs. */
bl_status bl_section_area(bl_pool *pool, const bl_cutter *cutter, double height, double *area, bl_error *err);

bl_status bl_cut_section(bl_pool *pool, const bl_cutter *cutter, double height, bl_station *station, bl_error *err);

/** At every twentieth of those bodies' length. Their damage is left at 0. */
bl_status bl_cut_sections(bl_pool *pool, const bl_solution *solution, bl_vec along, const bool *among,
                          bl_stations *stations, bl_error *err);

/** Marks the bodies that ties make one with this. */
bl_status bl_piece_of(bl_pool *pool, const bl_body *body, bl_index member, const bool **among, bl_error *err);

/** A section's average in a steady state, from its value at each point and at rest. */
double bl_blend_points(const bl_state *state, const double *of_point, double at_rest);

#endif
