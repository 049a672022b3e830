/* The two jobs, and the files that they are written to. */
#include "output/calculix/calculix.h"

#include "base/codes/output.h"
#include "output/calculix/deck.h"

static void begin_job(const bl_model *model, FILE *file)
{
    fprintf(file, "*INCLUDE, INPUT=model.inp\n*INITIAL CONDITIONS, TYPE=TEMPERATURE\nNALL," BL_DECK_NUMBER "\n",
            model->body.stress_free);
}

static void write_heat_job(const bl_deck *deck, FILE *file)
{
    begin_job(deck->model, file);
    fputs("*PHYSICAL CONSTANTS, ABSOLUTE ZERO=0, STEFAN BOLTZMANN=5.670374419E-11\n", file);
    bl_deck_ties(deck, BL_DECK_TEMPERATURE, file);
    for (bl_index p = 0; p < deck->model->job->points.count; p++)
        if (bl_boundary_conducts(&deck->model->boundary[p]))
            fprintf(file,
                    "*STEP\n*HEAT TRANSFER, STEADY STATE\n1,1\n*INCLUDE, INPUT=heat-%" PRId64
                    ".inp\n*NODE FILE\nNT\n*END STEP\n",
                    p + 1);
}

static void write_stress_job(const bl_deck *deck, FILE *file)
{
    const bl_model *model = deck->model;
    begin_job(model, file);
    fputs("*INCLUDE, INPUT=supports.inp\n", file);
    for (bl_index p = 0, heat_step = 0; p < model->job->points.count; p++) {
        fprintf(file, "*STEP\n*STATIC\n*INCLUDE, INPUT=forces-%" PRId64 ".inp\n", p + 1);
        if (bl_boundary_conducts(&model->boundary[p])) {
            fprintf(file, "*TEMPERATURE, FILE=heat.frd, BSTEP=%" PRId64 "\n", ++heat_step);
        } else {
            fputs("*TEMPERATURE\n", file);
            bl_deck_temperatures(deck, p, file);
        }
        fputs("*NODE FILE\nU\n*EL FILE\nS\n*END STEP\n", file);
    }
}

typedef void point_writer(const bl_deck *deck, bl_index p, FILE *file);

static bl_status write_point(const bl_deck *deck, bl_staging *staging, const char *prefix, point_writer *write,
                             bl_index p, bl_error *err)
{
    char name[48];
    FILE *file = NULL;
    snprintf(name, sizeof name, "%s-%" PRId64 ".inp", prefix, p + 1);
    BL_TRY(bl_staging_begin(staging, name, &file, err));
    write(deck, p, file);
    return bl_staging_end(staging, err);
}

static bl_status write_points(const bl_deck *deck, bl_staging *staging, bl_error *err)
{
    const bl_model *model = deck->model;
    for (bl_index p = 0; p < model->job->points.count; p++) {
        if (bl_boundary_conducts(&model->boundary[p]))
            BL_TRY(write_point(deck, staging, "heat", bl_deck_heat_loads, p, err));
        if (model->stressed)
            BL_TRY(write_point(deck, staging, "forces", bl_deck_forces, p, err));
    }
    return BL_OK;
}

bl_status bl_calculix_check(const bl_model *model, bl_log *log, bl_error *err)
{
    if (model->body.holes.rows.count)
        return bl_reject(err, model->body.holes.rows.at->at,
                         "holes that are not meshed are not written for CalculiX; check the case without them");
    if (model->body.layers.count)
        bl_note(log, &BL_CODE_EXPORT_COATING,
                "coatings are written as the films that pass the same heat at bladelife's temperatures, and as forces");
    if (model->restraints.rigid.count)
        bl_note(log, &BL_CODE_EXPORT_PINS,
                "fix=\"rigid\" is written as pins, so displacements will differ by a rigid motion");
    return BL_OK;
}

bl_status bl_write_calculix(bl_pool *pool, const bl_solution *heat, bl_staging *staging, bl_error *err)
{
    const bl_model *model = heat->model;
    bl_deck deck;
    bl_names stale = {0};
    BL_TRY(bl_deck_new(pool, heat, &deck, err));
    BL_TRY(write_points(&deck, staging, err));
    const struct {
        const char *name;
        bool wanted;
        void (*write)(const bl_deck *deck, FILE *file);
    } files[] = {{"model.inp", true, bl_deck_model},
                 {"supports.inp", model->stressed, bl_deck_supports},
                 {"heat.inp", model->conducts, write_heat_job},
                 {"stress.inp", model->stressed, write_stress_job}};
    for (int i = 0; i < BL_COUNT(files); i++) {
        FILE *file = NULL;
        if (!files[i].wanted) {
            BL_PUSH(pool, stale, files[i].name, err);
            continue;
        }
        BL_TRY(bl_staging_begin(staging, files[i].name, &file, err));
        files[i].write(&deck, file);
        BL_TRY(bl_staging_end(staging, err));
    }
    return bl_staging_commit(staging, &stale, err);
}
