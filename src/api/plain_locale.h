/* The caller's locale may print and read decimal commas, so each public function works in the C locale. */
#ifndef BL_API_PLAIN_LOCALE_H
#define BL_API_PLAIN_LOCALE_H

#include "base/pool.h"

/** A pool of its own, until whose free the thread is in that locale. */
bl_status bl_plain_locale_open(bl_pool **pool, bl_error *err);

#endif
