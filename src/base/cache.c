#include "base/cache.h"

#include "base/folder.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <sha2.h>

bl_cache_key bl_cache_key_of(const bl_bytes *parts, int count)
{
    SHA2_CTX hash;
    SHA256Init(&hash);
    SHA256Update(&hash, (const uint8_t *)BL_VERSION, sizeof BL_VERSION);
    for (int i = 0; i < count; i++) {
        SHA256Update(&hash, (const uint8_t *)&parts[i].size, sizeof parts[i].size);
        SHA256Update(&hash, (const uint8_t *)parts[i].at, parts[i].size);
    }
    bl_cache_key key;
    SHA256End(&hash, key.hex);
    return key;
}

static bool entry_path(const bl_cache_key *key, char path[PATH_MAX])
{
    static const char *const PLACES[][2] = {
        {"BLADELIFE_CACHE", ""}, {"XDG_CACHE_HOME", "/bladelife"}, {"HOME", "/.cache/bladelife"}};
    for (int i = 0; i < BL_COUNT(PLACES); i++) {
        const char *root = getenv(PLACES[i][0]);
        if (root && *root)
            return snprintf(path, PATH_MAX, "%s%s/%s", root, PLACES[i][1], key->hex) < PATH_MAX;
    }
    return false;
}

/* An entry ends with the hash of its content. */
bool bl_cache_get(bl_pool *pool, const bl_cache_key *key, bl_bytes *content)
{
    char path[PATH_MAX];
    bl_error unused;
    if (!entry_path(key, path) || bl_file_read(pool, path, bl_in_file(NULL), content, &unused) != BL_OK ||
        content->size < sizeof *key)
        return false;
    content->size -= sizeof *key;
    content->file = NULL;
    const bl_cache_key check = bl_cache_key_of(content, 1);
    return memcmp(check.hex, content->at + content->size, sizeof check) == 0;
}

void bl_cache_put(const bl_cache_key *key, bl_bytes content)
{
    char path[PATH_MAX], partial[PATH_MAX + 8];
    if (!entry_path(key, path))
        return;
    snprintf(partial, sizeof partial, "%.*s", (int)(strlen(path) - strlen(key->hex)), path);
    bl_folder_make(partial);
    snprintf(partial, sizeof partial, "%s.XXXXXX", path);
    const int descriptor = mkstemp(partial);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    if (!file)
        return;
    const bl_cache_key check = bl_cache_key_of(&content, 1);
    const bool written =
        fwrite(content.at, 1, content.size, file) == content.size && fwrite(&check, sizeof check, 1, file);
    if (fclose(file) != 0 || !written || rename(partial, path) != 0)
        unlink(partial);
}
