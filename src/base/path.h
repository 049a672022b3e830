/* File names: relative to the file that names them, made from users' text, and of the installation. */
#ifndef BL_BASE_PATH_H
#define BL_BASE_PATH_H

#include "base/pool.h"

/** `name` as the file `from` means it. Backslashes count as slashes unless a file of that very name exists. */
bl_status bl_path_beside(bl_pool *pool, const char *from, const char *name, const char **path, bl_error *err);

/** A file of the installation, such as "share/bladelife/materials", found from where this code was loaded. */
bl_status bl_path_installed(bl_pool *pool, const char *relative, const char **path, bl_error *err);

/** From the root, if its folder exists. */
bl_status bl_path_absolute(bl_pool *pool, const char *path, const char **absolute, bl_error *err);

const char *bl_path_last(const char *path);

bool bl_path_is_file(const char *path);

enum { BL_SAFE_NAME_SIZE = 64 };

/** Keeps ASCII letters and digits, joined by single hyphens, so that any text can be part of a file name. */
void bl_path_safe_name(const char *text, char safe[BL_SAFE_NAME_SIZE]);

#endif
