/* Compressed blocks. The only module that sees zlib. */
#ifndef BL_BASE_ZIP_H
#define BL_BASE_ZIP_H

#include <stdbool.h>
#include <stddef.h>

size_t bl_zip_room(size_t size);

/** Fast rather than small, and without `squeeze` only wrapped. `packed` has bl_zip_room bytes. Returns how many were
 * used, or 0 if memory ran out. */
size_t bl_zip(const unsigned char *data, size_t size, bool squeeze, unsigned char *packed);

/** False unless it unpacks to exactly `size` bytes. */
bool bl_unzip(const unsigned char *packed, size_t packed_size, unsigned char *data, size_t size);

#endif
