/* Reading a material card. */
#ifndef BL_CASE_CARD_H
#define BL_CASE_CARD_H

#include "case/attributes.h"
#include "material/material.h"

/** `name` is a card of the library, or else a file relative to the one in `named_at`. */
bl_status bl_card_read(const bl_reader *in, const char *name, bl_origin named_at, bl_material **material,
                       bl_error *err);

/** The library's cards, sorted. */
bl_status bl_library_names(bl_pool *pool, bl_names *names, bl_error *err);

#endif
