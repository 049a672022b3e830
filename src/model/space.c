#include "model/space.h"

#include "base/codes/case.h"
#include "base/codes/mesh.h"
#include "fem/mend.h"
#include "fem/renumber.h"
#include "fem/validity.h"
#include "mesh/merge.h"

static bl_status read_sound_mesh(bl_pool *pool, const bl_mesh_source *source, bl_log *log, bl_mesh **mesh,
                                 bl_space **space, bl_error *err)
{
    BL_TRY(bl_progress(log, "reading the mesh", 0, 0, err));
    BL_TRY(bl_mesh_read(pool, source, log, mesh, err));
    BL_TRY(bl_space_new(pool, *mesh, space, err));
    if ((*mesh)->generated)
        BL_TRY(bl_mend_curved_elements(pool, *space, *mesh, log, err));
    BL_TRY(bl_check_validity(*space, err));
    if (source->placement.given)
        bl_mesh_place(*mesh, &source->placement);
    return BL_OK;
}

bl_status bl_space_read(bl_pool *pool, const bl_mesh_source *source, const bl_surface_list *surfaces, bl_log *log,
                        bl_space **space, bl_error *err)
{
    bl_mesh *mesh = NULL;
    BL_TRY(read_sound_mesh(pool, source, log, &mesh, space, err));
    BL_TRY(bl_renumber(pool, mesh, err));
    return bl_name_surfaces(pool, *space, mesh, surfaces, err);
}

/* The case states its balls where the mesh ends up, and the mesher needs them where the file has it. */
static bl_status add_balls(bl_pool *pool, const bl_refinements *balls, bl_mesh_source *source, bl_error *err)
{
    for (bl_index i = 0; balls && i < balls->count; i++) {
        bl_refinement ball = balls->at[i];
        if (source->placement.given)
            ball.centre = bl_before_placement(&source->placement, ball.centre);
        BL_PUSH(pool, source->sizing.refinements, ball, err);
    }
    return BL_OK;
}

static bl_status add_contact_names(bl_pool *pool, const bl_joint_list *joints, bl_names *names, bl_error *err)
{
    for (bl_index j = 0; j < joints->count; j++)
        if (joints->at[j].name)
            BL_PUSH(pool, *names, joints->at[j].name, err);
    return BL_OK;
}

/* What the case says of all its meshes, it keeps in the first. */
static bl_status list_sources(bl_pool *pool, const bl_case *job, const bl_refinements *finer, bl_mesh_sources *sources,
                              bl_error *err)
{
    bl_names contacts = {0};
    BL_TRY(add_contact_names(pool, &job->joints, &contacts, err));
    for (bl_index m = 0; m < bl_case_meshes(job); m++) {
        const bl_mesh_source *stated = bl_case_mesh(job, m);
        bl_mesh_source source = *stated;
        source.parameters = job->mesh.parameters;
        source.options.jointed = job->mesh.options.jointed;
        source.contacts = contacts;
        source.sizing.refinements = (bl_refinements){0};
        BL_TRY(add_balls(pool, &stated->sizing.refinements, &source, err));
        BL_TRY(add_balls(pool, finer, &source, err));
        BL_PUSH(pool, *sources, source, err);
    }
    return BL_OK;
}

static void warn_of_unused(const bl_case *job, const bool *mentioned, bl_log *log)
{
    const bl_parameters *parameters = &job->mesh.parameters;
    for (bl_index i = 0; i < parameters->count; i++)
        if (!mentioned[i] && !parameters->at[i].used_elsewhere)
            bl_warn(log, &BL_CODE_PARAMETER_UNUSED, job->mesh.named_at,
                    "nothing uses the parameter '%s', so its value changes nothing", parameters->at[i].name);
}

static bl_status read_and_merge(bl_pool *pool, const bl_case *job, const bl_mesh_sources *sources, bl_log *log,
                                bl_mesh **merged, bl_error *err)
{
    bl_mesh **meshes = NULL;
    bool *mentioned = NULL;
    bl_names contacts = {0};
    BL_TRY(add_contact_names(pool, &job->joints, &contacts, err));
    BL_NEW(pool, meshes, sources->count, err);
    BL_NEW(pool, mentioned, job->mesh.parameters.count, err);
    for (bl_index m = 0; m < sources->count; m++) {
        bl_mesh_source source = sources->at[m];
        source.uses = (bl_set_uses){0}; /* their names mean sets of the whole */
        source.mentioned = mentioned;
        source.contacts = contacts;
        BL_TRY(read_sound_mesh(pool, &source, log, &meshes[m], &(bl_space *){NULL}, err));
        BL_TRY(add_contact_names(pool, &meshes[m]->joints, &contacts, err));
    }
    if (bl_case_has_script(job))
        warn_of_unused(job, mentioned, log);
    return bl_mesh_merge(pool, sources, meshes, merged, err);
}

bl_status bl_space_of_case(bl_pool *pool, const bl_case *job, const bl_refinements *finer, bl_log *log,
                           bl_space **space, bl_error *err)
{
    bl_mesh_sources sources = {0};
    BL_TRY(list_sources(pool, job, finer, &sources, err));
    if (sources.count == 1 && !job->mesh.name)
        return bl_space_read(pool, &sources.at[0], &job->surfaces, log, space, err);
    bl_mesh *mesh = NULL;
    BL_TRY(read_and_merge(pool, job, &sources, log, &mesh, err));
    if (sources.count > 1 && !job->mesh.options.jointed)
        bl_warn(log, &BL_CODE_MESH_SEPARATE_BODIES, sources.at[1].named_at,
                "the case has %" PRId64 " meshes, which share no node, and nothing joins them; add a <tie> or a "
                "<contact> where they meet",
                sources.count);
    BL_TRY(bl_space_new(pool, mesh, space, err));
    BL_TRY(bl_renumber(pool, mesh, err));
    BL_TRY(bl_name_surfaces(pool, *space, mesh, &job->surfaces, err));
    bl_check_set_uses(mesh, &job->mesh.uses, log);
    return BL_OK;
}
