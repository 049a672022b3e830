/* Loads of spin that are stated wrongly, or left out. */
#include "checks/rules.h"

#include "base/codes/joints.h"
#include "text/units.h"

static const double NO_GAS = -2e6;   /* Pa: not even a gauge pressure is this low */
static const double STIFFENS = 0.03; /* of the stress, in the mean */

static bl_status check_pull(bl_pool *scratch, const bl_model *model, const bl_pull *pull, bl_log *log, bl_error *err)
{
    bl_set set;
    bl_range radii = {HUGE_VAL, -HUGE_VAL};
    BL_TRY(bl_mesh_select_surface(scratch, model->body.mesh, &pull->on, pull->at, &set, err));
    for (bl_index i = 0; i < set.nodes.count; i++)
        bl_range_include(&radii,
                         bl_length(bl_rotor_radius(&model->body.rotor, model->body.mesh->nodes.at[set.nodes.at[i]])));
    if (pull->radius < 0.999 * radii.low || pull->radius > 3.0 * radii.high)
        bl_warn(
            log, &BL_CODE_PULL_RADIUS, pull->at,
            "this mass is %g mm from the axis, and the faces that it pulls on are at %g mm; 'radius' is measured from "
            "the rotor's axis to the centre of what is cut away",
            bl_rounded(pull->radius / BL_MM, 4), bl_rounded(radii.low / BL_MM, 4));
    return BL_OK;
}

static void check_scaled_pull(const bl_model *model, bl_index p, bl_log *log)
{
    const bl_point *point = &model->job->points.at[p];
    const bl_boundary *own = &model->boundary[p], *parent = &model->boundary[point->like];
    for (bl_index f = 0; f < model->body.mesh->faces.count; f++) {
        const bl_load *load = bl_boundary_owner(own, BL_PRESSURE, f);
        const double pressure = bl_boundary_at(own, BL_FIELD_PRESSURE, f, 0),
                     inherited = bl_boundary_at(parent, BL_FIELD_PRESSURE, f, 0);
        const double spin = pow(point->speed / model->job->points.at[point->like].speed, 2);
        if (load && load == bl_boundary_owner(parent, BL_PRESSURE, f) && inherited < NO_GAS &&
            fabs(pressure / inherited - spin) > 0.01 * spin) {
            bl_warn(
                log, &BL_CODE_PRESSURE_AS_PULL, load->at,
                "'%s' takes this negative pressure at %.3g times its size, while its spin is %.3g times; if it stands "
                "for a part that is cut away, write it as a <pull>",
                point->name, pressure / inherited, spin);
            return;
        }
    }
}

bl_status bl_check_pulls(const bl_model *model, bl_log *log, bl_error *err)
{
    const bl_case *job = model->job;
    bl_pool *scratch = NULL;
    BL_TRY(bl_pool_new(log->pool, &scratch, err));
    for (bl_index i = 0; i < job->pulls.count; i++)
        BL_TRY(check_pull(scratch, model, &job->pulls.at[i], log, err));
    bl_pool_free(scratch);
    for (bl_index p = 0; p < job->points.count; p++)
        if (job->points.at[p].like != BL_NONE && job->points.at[job->points.at[p].like].speed != 0.0)
            check_scaled_pull(model, p, log);
    return BL_OK;
}

void bl_check_stiffening(const bl_results *results, bl_log *log)
{
    const bl_stiffening_trial *trial = &results->solution->stiffening;
    if (trial->share > STIFFENS)
        bl_warn(
            log, &BL_CODE_STIFFENING_LEFT_OUT, results->model->job->at,
            "at '%s' spin acting on the deflected body would change the stress by up to about %g%% in the mean; add "
            "stiffening=\"yes\" to <rotor>",
            results->model->job->points.at[trial->point].name, bl_rounded(100.0 * trial->share, 2));
}
