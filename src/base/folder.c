#include "base/folder.h"

#include "base/path.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

static const char HIDDEN[] = ".bladelife-partial";
enum { ANYONE_MAY_OPEN = 0777, ANYONE_MAY_WRITE = 0666 }; /* less the user's umask */

struct bl_staging {
    bl_pool *pool;
    const char *path;
    int folder, hidden; /* descriptors, or -1 */
    bool made_folder;
    bl_names files;
    FILE *open;
};

static void remove_flat_folder(int parent, const char *name)
{
    const int descriptor = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    DIR *listing = descriptor < 0 ? NULL : fdopendir(descriptor);
    if (!listing)
        return;
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing))
        unlinkat(descriptor, entry->d_name, 0);
    closedir(listing);
    unlinkat(parent, name, AT_REMOVEDIR);
}

static void remove_private(void *path)
{
    remove_flat_folder(AT_FDCWD, path);
}

bl_status bl_folder_private(bl_pool *pool, const char **path, bl_error *err)
{
    char *made = bl_pool_alloc_owner(pool, PATH_MAX, remove_private);
    if (!made)
        return bl_no_memory(err);
    const char *root = getenv("TMPDIR");
    root = root && *root == '/' ? root : "/tmp";
    snprintf(made, PATH_MAX, "%s/bladelife-XXXXXX", root);
    if (!mkdtemp(made)) {
        *made = '\0';
        return bl_fail(err, BL_ERR_SYSTEM, "cannot make a folder in %s: %s; set TMPDIR", root, strerror(errno));
    }
    *path = made;
    return BL_OK;
}

bool bl_folder_make(const char *path)
{
    char part[PATH_MAX];
    if (snprintf(part, sizeof part, "%s/", path) >= PATH_MAX || !*path) {
        errno = *path ? ENAMETOOLONG : ENOENT;
        return false;
    }
    for (char *slash = strchr(part + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(part, ANYONE_MAY_OPEN) != 0 && errno != EEXIST)
            return false;
        *slash = '/';
    }
    return true;
}

static bl_status copy_names(bl_pool *pool, DIR *listing, bl_names *names, bl_error *err)
{
    for (const struct dirent *entry = readdir(listing); entry; entry = readdir(listing)) {
        const char *name = NULL;
        if (entry->d_name[0] == '.')
            continue;
        BL_TRY(bl_pool_format(pool, &name, err, "%s", entry->d_name));
        BL_PUSH(pool, *names, name, err);
    }
    return BL_OK;
}

static int compare_names(const void *a, const void *b)
{
    return strverscmp(*(const char *const *)a, *(const char *const *)b);
}

bl_status bl_folder_list(bl_pool *pool, const char *path, bl_names *names, bl_error *err)
{
    DIR *listing = opendir(path);
    if (!listing)
        return bl_reject(err, bl_in_file(path), "this folder cannot be read (%s); check its name", strerror(errno));
    const bl_status status = copy_names(pool, listing, names, err);
    closedir(listing);
    if (names->at)
        qsort((void *)names->at, (size_t)names->count, sizeof *names->at, compare_names);
    return status;
}

bl_status bl_file_write(const char *path, const char *data, size_t size, bl_error *err)
{
    FILE *file = fopen(path, "wb");
    const bool written = file && fwrite(data, 1, size, file) == size;
    if ((file && fclose(file) != 0) || !written)
        return bl_fail(err, BL_ERR_SYSTEM, "%s: cannot be written: %s; free some space there", path, strerror(errno));
    return BL_OK;
}

static void close_staging(void *block)
{
    bl_staging *staging = block;
    if (staging->open)
        fclose(staging->open);
    if (staging->hidden >= 0) {
        close(staging->hidden);
        remove_flat_folder(staging->folder, HIDDEN);
        if (staging->made_folder)
            rmdir(staging->path); /* succeeds only if it is still empty */
    }
    if (staging->folder >= 0)
        close(staging->folder);
}

static bl_status cannot_write(const bl_staging *staging, const char *name, bl_error *err)
{
    return bl_fail(err, BL_ERR_SYSTEM, "%s/%s: cannot be written: %s; free some space or choose another folder",
                   staging->path, name, strerror(errno));
}

bl_status bl_staging_open(bl_pool *pool, const char *folder, bl_staging **staging, bl_error *err)
{
    bl_staging *made = bl_pool_alloc_owner(pool, sizeof *made, close_staging);
    if (!made)
        return bl_no_memory(err);
    *made = (bl_staging){.pool = pool, .path = folder, .folder = -1, .hidden = -1};
    made->made_folder = access(folder, F_OK) != 0;
    if (bl_folder_make(folder))
        made->folder = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (made->folder < 0)
        return bl_reject(err, bl_in_file(folder), "cannot be the output folder: %s; choose another", strerror(errno));
    /* Some network file systems have no locks; only a lock that another run holds is a reason to stop. */
    if (flock(made->folder, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
        return bl_fail(err, BL_ERR_SYSTEM, "%s: another run is writing here; wait, or choose another folder", folder);
    remove_flat_folder(made->folder, HIDDEN); /* left by a run that was killed */
    if (mkdirat(made->folder, HIDDEN, ANYONE_MAY_OPEN) == 0)
        made->hidden = openat(made->folder, HIDDEN, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (made->hidden < 0)
        return cannot_write(made, "", err);
    *staging = made;
    return BL_OK;
}

bl_status bl_staging_beside(bl_pool *pool, const char *path, bl_staging **staging, bl_error *err)
{
    const char *folder = NULL;
    BL_TRY(bl_path_beside(pool, path, ".", &folder, err));
    return bl_staging_open(pool, folder, staging, err);
}

bl_status bl_staging_begin(bl_staging *staging, const char *name, FILE **file, bl_error *err)
{
    char *kept = NULL;
    BL_TRY(bl_pool_text(staging->pool, name, strlen(name), &kept, err));
    BL_PUSH(staging->pool, staging->files, kept, err);
    struct stat facts;
    if (fstatat(staging->folder, name, &facts, AT_SYMLINK_NOFOLLOW) == 0 && S_ISDIR(facts.st_mode)) {
        errno = EISDIR; /* found now, since it would stop the commit half-way */
        return cannot_write(staging, name, err);
    }
    const int descriptor = openat(staging->hidden, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, ANYONE_MAY_WRITE);
    staging->open = descriptor < 0 ? NULL : fdopen(descriptor, "wb");
    *file = staging->open;
    return staging->open ? BL_OK : cannot_write(staging, name, err);
}

bl_status bl_staging_end(bl_staging *staging, bl_error *err)
{
    FILE *file = staging->open;
    staging->open = NULL;
    const bool written = fflush(file) == 0 && !ferror(file) && fsync(fileno(file)) == 0;
    if (fclose(file) != 0 || !written)
        return cannot_write(staging, staging->files.at[staging->files.count - 1], err);
    return BL_OK;
}

const char *bl_staging_folder(const bl_staging *staging)
{
    return staging->path;
}

const bl_names *bl_staging_files(const bl_staging *staging)
{
    return &staging->files;
}

bl_status bl_staging_commit(bl_staging *staging, const bl_names *stale, bl_error *err)
{
    const bl_names *files = &staging->files;
    if (files->count > 1)
        unlinkat(staging->folder, files->at[files->count - 1], 0);
    for (bl_index i = 0; i < stale->count; i++)
        if (!strchr(stale->at[i], '/'))
            unlinkat(staging->folder, stale->at[i], 0);
    for (bl_index i = 0; i < files->count; i++)
        if (renameat(staging->hidden, files->at[i], staging->folder, files->at[i]) != 0)
            return cannot_write(staging, files->at[i], err);
    fsync(staging->folder);
    return BL_OK;
}
