/* Prints a case's life, and its hottest node at the first point, for each value of a parameter.
 *     cc life.c -o life $(pkg-config --cflags --libs bladelife)
 *     ./life ../spinning-bar/case.xml full 12000 12500 */
#include <bladelife/bladelife.h>

#include <stdio.h>
#include <stdlib.h>

static int show_progress(void *stream, const char *step, double fraction)
{
    if (fraction == 0.0)
        fprintf(stream, "%s\n", step);
    return 0; /* anything else would cancel */
}

static bl_status report(const bl_blade *blade, bl_error *err)
{
    const size_t nodes = bl_blade_nodes(blade);
    double missions = 0.0, warnings = 0.0, hottest = 0.0, *kelvin = calloc(nodes, sizeof *kelvin);
    bl_status status = bl_blade_field(blade, "temperature_K", 0, kelvin, kelvin ? nodes : 0, err);
    for (size_t n = 0; kelvin && n < nodes; n++)
        hottest = kelvin[n] > hottest ? kelvin[n] : hottest;
    free(kelvin);
    if (status == BL_OK)
        status = bl_blade_number(blade, "life/missions", &missions, err);
    if (status == BL_OK)
        status = bl_blade_number(blade, "warnings", &warnings, err);
    if (status == BL_OK)
        printf("%.0f missions, up to %.0f K, %.0f warnings\n", missions, hottest, warnings);
    return status;
}

int main(int argc, char **argv)
{
    bl_error err = {"Usage: life CASE.xml PARAMETER VALUE..."};
    bl_blade *blade = NULL;
    bl_status status = argc > 3 ? bl_blade_load(argv[1], &blade, &err) : BL_ERR_INPUT;
    for (int i = 3; i < argc && status == BL_OK; i++) {
        status = bl_blade_set(blade, argv[2], argv[i], &err);
        if (status == BL_OK)
            status = bl_blade_run(blade, NULL, show_progress, stderr, &err);
        if (status == BL_OK)
            status = report(blade, &err);
    }
    if (status != BL_OK)
        fprintf(stderr, "%s\n", err.message);
    bl_blade_free(blade);
    return status != BL_OK;
}
