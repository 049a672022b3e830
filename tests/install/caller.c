/* A program that knows only the installed header and library. */
#include <bladelife/bladelife.h>

#include <stdio.h>

int main(int argc, char **argv)
{
    bl_error err;
    if (argc != 3 || !*bl_version())
        return 2;
    if (bl_run(argv[1], argv[2], NULL, 0, &err) == BL_OK)
        return 0;
    fprintf(stderr, "%s\n", err.message);
    return 1;
}
