/* Steps of making a model. Private to this folder. */
#ifndef BL_MODEL_STEPS_H
#define BL_MODEL_STEPS_H

#include "model/model.h"

/** Gives every element its material and orientation. Needs the span. */
bl_status bl_assign_materials(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err);

/** Lays the ties, cyclic pairs and contacts on the body. */
bl_status bl_add_joints(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err);

/** With contact, the piece that reaches furthest out; else the first mesh file. Needs the joints. */
bl_status bl_find_blade(bl_pool *pool, bl_body *body, bl_error *err);

/** Needs the materials and the layout of the cooling. */
bl_status bl_add_holes(bl_pool *pool, bl_model *model, bl_log *log, bl_error *err);

/** Each sets `needs`, and is an error if a card lacks one of them. The first needs the stated loads. */
bl_status bl_find_needs(bl_model *model, bl_error *err);
bl_status bl_find_life_needs(bl_model *model, bl_log *log, bl_error *err);

#endif
