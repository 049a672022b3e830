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
    bl_deck_heat_ties(deck, file);
    bl_deck_conductances(deck, file);
    for (bl_index p = 0; p < deck->model->job->points.count; p++)
        if (bl_boundary_conducts(&deck->model->boundary[p]))
            fprintf(file,
                    "*STEP\n*HEAT TRANSFER, STEADY STATE\n1,1\n*INCLUDE, INPUT=heat-%" PRId64
                    ".inp\n*NODE FILE\nNT\n*END STEP\n",
                    p + 1);
}

static void begin_stress_job(const bl_deck *deck, FILE *file)
{
    begin_job(deck->model, file);
    fputs("*INCLUDE, INPUT=supports.inp\n", file);
    bl_deck_contacts(deck, file);
}

static void write_stress_step(const bl_deck *deck, bl_index p, FILE *file)
{
    const bl_model *model = deck->model;
    fputs(model->body.rotor.stiffens ? "*STEP, NLGEOM\n" : "*STEP\n", file);
    fprintf(file, "*STATIC\n*INCLUDE, INPUT=forces-%" PRId64 ".inp\n", p + 1);
    if (bl_boundary_conducts(&model->boundary[p])) {
        bl_index heat_step = 1;
        for (bl_index earlier = 0; earlier < p; earlier++)
            heat_step += bl_boundary_conducts(&model->boundary[earlier]);
        fprintf(file, "*TEMPERATURE, FILE=heat.frd, BSTEP=%" PRId64 "\n", heat_step);
    } else {
        fputs("*TEMPERATURE\n", file);
        bl_deck_temperatures(deck, p, file);
    }
    fputs("*NODE FILE, FREQUENCY=1000\nU\n*EL FILE\nS\n", file);
    if (model->body.joints.points.count)
        fputs("*CONTACT FILE\nCDIS,CSTR\n", file);
    fputs("*END STEP\n", file);
}

static void write_stress_job(const bl_deck *deck, FILE *file)
{
    begin_stress_job(deck, file);
    for (bl_index p = 0; p < deck->model->job->points.count; p++)
        write_stress_step(deck, p, file);
}

/* A step pairs the faces where the last one left them, and friction remembers it. So each point also gets a job that
 * reaches it from rest. */
static bool has_job_for_each_point(const bl_model *model)
{
    return model->stressed && model->body.joints.points.count && model->job->points.count > 1;
}

static bl_status begin_point_file(bl_staging *staging, const char *prefix, bl_index p, FILE **file, bl_error *err)
{
    char name[48];
    snprintf(name, sizeof name, "%s-%" PRId64 ".inp", prefix, p + 1);
    return bl_staging_begin(staging, name, file, err);
}

static bl_status write_point(const bl_deck *deck, bl_staging *staging, bl_index p, bl_error *err)
{
    FILE *file = NULL;
    if (bl_boundary_conducts(&deck->model->boundary[p])) {
        BL_TRY(begin_point_file(staging, "heat", p, &file, err));
        bl_deck_heat_loads(deck, p, file);
        BL_TRY(bl_staging_end(staging, err));
    }
    if (deck->model->stressed) {
        BL_TRY(begin_point_file(staging, "forces", p, &file, err));
        BL_TRY(bl_deck_forces(deck, p, file, err));
        BL_TRY(bl_staging_end(staging, err));
    }
    if (has_job_for_each_point(deck->model)) {
        BL_TRY(begin_point_file(staging, "stress", p, &file, err));
        begin_stress_job(deck, file);
        write_stress_step(deck, p, file);
        BL_TRY(bl_staging_end(staging, err));
    }
    return BL_OK;
}

static bool fix_joints_alike(const bl_body *body, const bl_boundary *a, const bl_boundary *b)
{
    for (bl_index n = 0; n < body->mesh->nodes.count; n++)
        if (bl_follows_joint(&body->joints, n) &&
            !bl_boundary_owner(a, BL_FIXED_TEMPERATURE, n) != !bl_boundary_owner(b, BL_FIXED_TEMPERATURE, n))
            return false;
    return true;
}

/* An equation lasts through a whole job, and CalculiX cannot also fix its node. */
static bl_status check_fixed_joints(const bl_model *model, bl_error *err)
{
    const bl_point *point = model->job->points.at;
    bl_index first = BL_NONE;
    for (bl_index p = 0; p < model->job->points.count; p++) {
        if (!bl_boundary_conducts(&model->boundary[p]))
            continue;
        if (first == BL_NONE)
            first = p;
        if (!fix_joints_alike(&model->body, &model->boundary[first], &model->boundary[p]))
            return bl_reject(err, point[p].at,
                             "'%s' and '%s' fix the temperature of different nodes of a tie or a cyclic pair, which "
                             "one CalculiX job cannot do; export them from separate cases",
                             point[first].name, point[p].name);
    }
    return BL_OK;
}

bl_status bl_calculix_check(const bl_model *model, bl_log *log, bl_error *err)
{
    BL_TRY(check_fixed_joints(model, err));
    if (model->body.holes.rows.count)
        return bl_reject(err, model->body.holes.rows.at->at,
                         "holes that are not meshed are not written for CalculiX; check the case without them");
    if (model->body.layers.count)
        bl_note(log, &BL_CODE_EXPORT_COATING,
                "coatings are written as the films that pass the same heat at bladelife's temperatures, and as forces");
    if (has_job_for_each_point(model))
        bl_note(
            log, &BL_CODE_EXPORT_CONTACT_PATH,
            "stress.inp goes from point to point, and its contacts remember that; stress-N.inp reaches point N from "
            "rest, as bladelife does");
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
    for (bl_index p = 0; p < model->job->points.count; p++)
        BL_TRY(write_point(&deck, staging, p, err));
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
