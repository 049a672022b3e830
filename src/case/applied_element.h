/* <force>, <displacement> and <pull> */
#ifndef BL_CASE_APPLIED_ELEMENT_H
#define BL_CASE_APPLIED_ELEMENT_H

#include "case/case.h"

bl_status bl_read_force(const bl_reader *in, const bl_xml *element, bl_point *point, bl_error *err);
bl_status bl_read_displacement(const bl_reader *in, const bl_xml *element, bl_point *point, bl_error *err);
bl_status bl_read_pull(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err);

/** Once all points are known: each takes over the forces and displacements that it is like, and what is displaced gets
 *  its support. */
bl_status bl_settle_applied_loads(const bl_reader *in, bl_case *job, bl_error *err);

#endif
