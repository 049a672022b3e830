/* The mesh and the materials. */
#include "output/calculix/deck.h"

enum { TO_A_LINE = 8, TEMPERATURES = 100 };

static void write_curve(const char *keyword, const bl_curve *curve, double unit, FILE *file)
{
    fputs(curve->count ? keyword : "", file);
    for (bl_index i = 0; i < curve->count; i++)
        fprintf(file, BL_DECK_NUMBER "," BL_DECK_NUMBER "\n", curve->y[i] / unit, curve->x[i]);
}

/* CalculiX is linear in the stiffness itself, so each of the card's intervals is divided. */
static void write_elasticity(const bl_elasticity *elasticity, FILE *file)
{
    const bl_curve *rows = &elasticity->constant[0];
    const bool isotropic = elasticity->symmetry == BL_ISOTROPIC;
    const bl_index parts = rows->count < TEMPERATURES / 2 ? 4 : 1;
    fputs(isotropic ? "*ELASTIC\n" : "*ELASTIC, TYPE=ORTHO\n", file);
    for (bl_index k = 0; k <= parts * (rows->count - 1); k++) {
        const double *x = rows->x + k / parts,
                     kelvin = k % parts ? x[0] + (x[1] - x[0]) * (double)(k % parts) / (double)parts : x[0];
        const bl_moduli moduli = bl_moduli_at(elasticity, kelvin);
        const bl_vec *c = moduli.normal.row;
        const double orthotropic[] = {c[0].x, c[0].y,         c[1].y,         c[0].z,        c[1].z,
                                      c[2].z, moduli.shear.z, moduli.shear.y, moduli.shear.x};
        if (isotropic) {
            fprintf(file, BL_DECK_NUMBER "," BL_DECK_NUMBER ",", bl_young(&moduli) / BL_MPA,
                    c[0].y / (c[0].x + c[0].y));
        } else {
            for (int i = 0; i < BL_COUNT(orthotropic); i++)
                fprintf(file, "%.8g,%s", orthotropic[i] / BL_MPA, i + 1 == TO_A_LINE ? "\n" : "");
        }
        fprintf(file, BL_DECK_NUMBER "\n", kelvin);
    }
}

/* As mean coefficients from the stress-free temperature, every 20 K. */
static void write_expansion(const bl_expansion *expansion, double stress_free, FILE *file)
{
    fprintf(file, "*EXPANSION, ZERO=" BL_DECK_NUMBER "\n", stress_free);
    for (int k = 1; k <= TEMPERATURES; k++) {
        const double kelvin = fabs(20.0 * k - stress_free) < 0.1 ? stress_free + 0.1 : 20.0 * k;
        fprintf(file, BL_DECK_NUMBER "," BL_DECK_NUMBER "\n",
                bl_thermal_strain(expansion, stress_free, kelvin) / (kelvin - stress_free), kelvin);
    }
}

static void write_solid(const bl_body *body, int number, FILE *file)
{
    const bl_solid *solid = &body->solids.at[number - 1];
    const bl_material *material = solid->material;
    const bool turned = material->elasticity.symmetry != BL_ISOTROPIC;
    fprintf(file, "*MATERIAL, NAME=MATERIAL%d\n", number);
    if (material->density.count)
        fprintf(file, "*DENSITY\n" BL_DECK_NUMBER "\n",
                bl_curve_at(&material->density, body->stress_free) / BL_DECK_DENSITY);
    write_curve("*CONDUCTIVITY\n", &material->conductivity, 1.0, file);
    write_curve("*SPECIFIC HEAT\n", &material->specific_heat, BL_DECK_SPECIFIC_HEAT, file);
    if (material->expansion.alpha.count)
        write_expansion(&material->expansion, body->stress_free, file);
    if (material->about[BL_PROPERTY_ELASTIC].given)
        write_elasticity(&material->elasticity, file);
    if (turned) {
        fprintf(file, "*ORIENTATION, NAME=AXES%d\n", number);
        for (int i = 0; i < 6; i++)
            fprintf(file, BL_DECK_NUMBER "%c", solid->axes.row[i / 3].at[i % 3], i < 5 ? ',' : '\n');
    }
    fprintf(file, "*SOLID SECTION, ELSET=SOLID%d, MATERIAL=MATERIAL%d", number, number);
    if (turned)
        fprintf(file, ", ORIENTATION=AXES%d", number);
    fprintf(file, "\n*ELSET, ELSET=EALL\nSOLID%d\n", number);
}

void bl_deck_model(const bl_deck *deck, FILE *file)
{
    const bl_body *body = &deck->model->body;
    fputs("** In millimetres, tonnes, seconds and kelvin, and so N, MPa and mW.\n", file);
    bl_deck_nodes(deck, file);
    for (int solid = 0; solid < body->solids.count; solid++) {
        bl_deck_elements(deck, solid, file);
        write_solid(body, solid + 1, file);
    }
}
