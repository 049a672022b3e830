#include "base/zip.h"

#include <zlib.h>

size_t bl_zip_room(size_t size)
{
    return compressBound(size);
}

size_t bl_zip(const unsigned char *data, size_t size, bool squeeze, unsigned char *packed)
{
    uLongf used = compressBound(size);
    return compress2(packed, &used, data, size, squeeze ? Z_BEST_SPEED : Z_NO_COMPRESSION) == Z_OK ? used : 0;
}

bool bl_unzip(const unsigned char *packed, size_t packed_size, unsigned char *data, size_t size)
{
    uLongf used = size;
    return uncompress(data, &used, packed, packed_size) == Z_OK && used == size;
}
