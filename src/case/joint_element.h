/* <tie>, <cyclic> and <contact> */
#ifndef BL_CASE_JOINT_ELEMENT_H
#define BL_CASE_JOINT_ELEMENT_H

#include "case/case.h"

bl_status bl_read_tie(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err);
bl_status bl_read_cyclic(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err);
bl_status bl_read_contact(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err);

#endif
