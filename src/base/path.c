#include "base/path.h"

#include "base/words.h"

#include <dlfcn.h>
#include <limits.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

const char *bl_path_last(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

bool bl_path_is_file(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISREG(facts.st_mode);
}

bl_status bl_path_beside(bl_pool *pool, const char *from, const char *name, const char **path, bl_error *err)
{
    const int folder = *name == '/' ? 0 : (int)(bl_path_last(from) - from);
    BL_TRY(bl_pool_format(pool, path, err, "%.*s%s", folder, from, name));
    if (!strchr(name, '\\') || bl_path_is_file(*path))
        return BL_OK;
    char *turned = NULL;
    BL_TRY(bl_pool_text(pool, *path, strlen(*path), &turned, err));
    for (char *at = strchr(turned + folder, '\\'); at; at = strchr(at, '\\'))
        *at = '/';
    *path = turned;
    return BL_OK;
}

/* The folder is resolved, so that a file has one name wherever the command is given. */
bl_status bl_path_absolute(bl_pool *pool, const char *path, const char **absolute, bl_error *err)
{
    const char *folder = NULL;
    char whole[PATH_MAX];
    BL_TRY(bl_path_beside(pool, path, ".", &folder, err));
    if (realpath(folder, whole))
        return bl_pool_format(pool, absolute, err, "%s/%s", whole[1] ? whole : "", bl_path_last(path));
    *absolute = path;
    return BL_OK;
}

bl_status bl_path_installed(bl_pool *pool, const char *relative, const char **path, bl_error *err)
{
    static const char anchor = 0;
    Dl_info info;
    struct link_map *module = NULL;
    const bool in_library = dladdr1(&anchor, &info, (void **)&module, RTLD_DL_LINKMAP) && module && *module->l_name;
    char own[PATH_MAX];
    if (!realpath(in_library ? module->l_name : "/proc/self/exe", own))
        return bl_fail(err, BL_ERR_SYSTEM, "cannot find where bladelife is installed; is /proc mounted?");
    /* From PREFIX/bin/bladelife or PREFIX/lib/libbladelife.so up to PREFIX. */
    for (int up = 0; up < 2; up++) {
        char *slash = strrchr(own, '/');
        if (slash)
            *slash = '\0';
    }
    return bl_pool_format(pool, path, err, "%s/%s", own, relative);
}

void bl_path_safe_name(const char *text, char safe[BL_SAFE_NAME_SIZE])
{
    size_t used = 0;
    for (bool gap = false; *text && used + 2 < BL_SAFE_NAME_SIZE; text++) {
        const bool kept = bl_is_letter(*text) || bl_is_digit(*text);
        if (kept && gap && used)
            safe[used++] = '-';
        if (kept)
            safe[used++] = *text;
        gap = !kept;
    }
    safe[used] = '\0';
}
