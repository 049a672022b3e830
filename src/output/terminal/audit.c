#include "output/terminal/audit.h"

#include "output/files/names.h"
#include "output/files/vtu.h"
#include "output/terminal/holes.h"
#include "output/terminal/joints.h"
#include "output/terminal/text.h"

enum { MOST_SETS_NAMED = 8 };

static void print_table(const bl_audit *audit, FILE *file)
{
    fprintf(file, "\n<%s> on line %ld: ", BL_LOAD_FACTS[audit->load->kind].name, audit->load->at.line);
    bl_print_text(file, audit->file, 0);
    fprintf(file, " (%s)\n  %" PRId64 " points, %" PRId64 " of them on the mesh; %g%% covered; largest gap %g mm\n",
            audit->tool ? audit->tool : "plain table", audit->rows, audit->coverage.rows_on_mesh,
            bl_rounded(100.0 * audit->coverage.covered, 4), bl_rounded(audit->coverage.largest_gap / BL_MM, 3));
    if (audit->coverage.misplacement.slide > 0.0)
        fprintf(file, "  but it seems misplaced, by up to %g mm\n",
                bl_rounded(audit->coverage.misplacement.slide / BL_MM, 2));
    for (bl_field field = 0; field < BL_FIELDS; field++) {
        if (!audit->column[field])
            continue;
        fprintf(file, "  %-12s %.5g to %.5g in the table, %.5g to %.5g mapped [%s], from '", BL_FIELD_FACTS[field].name,
                audit->source[field].low, audit->source[field].high, audit->mapped[field].low,
                audit->mapped[field].high, bl_si_unit(BL_FIELD_FACTS[field].quantity));
        bl_print_text(file, audit->column[field], 0);
        fputs("'\n", file);
    }
}

static bool has_heat_load(const bl_mesh *mesh, const bl_boundary *boundary, bl_index f)
{
    bool fixed = true;
    for (int i = 0; i < mesh->faces.at[f].nodes; i++)
        fixed &= bl_boundary_owner(boundary, BL_FIXED_TEMPERATURE, mesh->faces.at[f].node[i]) != NULL;
    return fixed || bl_boundary_owner(boundary, BL_CONVECTION, f) || bl_boundary_owner(boundary, BL_FLUX, f) ||
           bl_boundary_owner(boundary, BL_RADIATION, f);
}

static bool has_pressure(const bl_mesh *mesh, const bl_boundary *boundary, bl_index f)
{
    (void)mesh;
    return bl_boundary_owner(boundary, BL_PRESSURE, f) != NULL;
}

typedef bool load_test(const bl_mesh *mesh, const bl_boundary *boundary, bl_index f);

static void print_unloaded(const bl_model *model, const bl_boundary *boundary, load_test *is_loaded, const char *what,
                           FILE *file)
{
    const bl_mesh *mesh = model->body.mesh;
    double area = 0.0, bare = 0.0;
    bl_index count = 0;
    for (bl_index f = 0; f < mesh->faces.count; f++) {
        if (bl_joint_of_face(&model->body.joints, f) >= BL_TIED)
            continue;
        const double own = bl_face_area(model->body.space, &mesh->faces.at[f]);
        area += own;
        bare += is_loaded(mesh, boundary, f) ? 0.0 : own;
        count += !is_loaded(mesh, boundary, f);
    }
    fprintf(file, "    no %s: %" PRId64 " faces, %g%% of the area", what, count, bl_rounded(100.0 * bare / area, 3));
    for (bl_index s = 0, named = 0; s < mesh->sets.count && named < MOST_SETS_NAMED && count < mesh->faces.count; s++) {
        const bl_set *set = &mesh->sets.at[s];
        bool wholly = set->faces.count > 0;
        for (bl_index i = 0; i < set->faces.count; i++)
            wholly &= !is_loaded(mesh, boundary, set->faces.at[i]) &&
                      bl_joint_of_face(&model->body.joints, set->faces.at[i]) < BL_TIED;
        if (wholly) {
            fputs(named++ ? ", " : ", among them ", file);
            bl_print_text(file, set->name, 0);
        }
    }
    fputc('\n', file);
}

void bl_print_audit(const bl_model *model, FILE *file)
{
    const bl_mesh *mesh = model->body.mesh;
    bl_print_text(file, model->job->name, 0);
    fprintf(file, ": %" PRId64 " nodes, %" PRId64 " elements, %" PRId64 " outer faces\n", mesh->nodes.count,
            mesh->elements.count, mesh->faces.count);
    for (bl_index i = 0; i < model->audits.count; i++)
        print_table(&model->audits.at[i], file);
    bl_print_hole_audit(model, file);
    bl_print_joint_audit(model, file);
    fputs("\nFaces with no load:\n", file);
    for (bl_index p = 0; p < model->job->points.count; p++) {
        const bl_point *point = &model->job->points.at[p];
        bool adds_loads = point->like == BL_NONE;
        for (bl_index i = 0; i < point->loads.count; i++)
            adds_loads |= point->loads.at[i].kind != BL_SCALE;
        fputs("  ", file);
        bl_print_text(file, point->name, 0);
        fputs(adds_loads ? "\n" : ": as ", file);
        if (adds_loads) {
            print_unloaded(model, &model->boundary[p], has_heat_load, "heat load (insulated)", file);
            print_unloaded(model, &model->boundary[p], has_pressure, "pressure", file);
        } else {
            bl_print_text(file, model->job->points.at[point->like].name, 0);
            fputc('\n', file);
        }
    }
}

/* NaN where the face has no such load, which ParaView shows in a colour of its own. */
static float face_mean(const bl_model *model, const bl_boundary *boundary, bl_field field, bl_index f)
{
    const bl_mesh *mesh = model->body.mesh;
    const bl_face *face = &mesh->faces.at[f];
    const bl_rule *rule = bl_face_rule(model->body.space, face);
    const bool fixed = field == BL_FIELD_METAL_TEMPERATURE;
    for (int i = 0; i < face->nodes; i++)
        if (!bl_boundary_owner(boundary, bl_kind_of_field(field), fixed ? face->node[i] : f))
            return NAN;
    double sum = 0.0, weight = 0.0;
    for (int q = 0; q < rule->count; q++) {
        sum += rule->at[q].weight * (fixed ? bl_interpolate(boundary->fixed, face->node, face->nodes, &rule->at[q])
                                           : bl_boundary_at(boundary, field, f, q));
        weight += rule->at[q].weight;
    }
    return (float)(sum / weight);
}

bl_status bl_write_mapped(bl_pool *pool, const bl_model *model, const char *folder, bl_error *err)
{
    static const char *const NAMES[] = {"htc_W_m2K",  "film_temperature_K", "heat_flux_W_m2",     "pressure_Pa",
                                        "emissivity", "surroundings_K",     "fixed_temperature_K"};
    const bl_mesh *mesh = model->body.mesh;
    bl_staging *staging = NULL;
    bl_vtu faces;
    float *values = NULL;
    BL_TRY(bl_staging_open(pool, folder, &staging, err));
    BL_TRY(bl_vtu_of_faces(pool, mesh, &faces, err));
    BL_NEW(pool, values, mesh->faces.count, err);
    for (bl_index p = 0; p < model->job->points.count; p++) {
        bl_vtu grid = faces;
        for (bl_field field = 0; field <= BL_FIELD_METAL_TEMPERATURE; field++) {
            for (bl_index f = 0; f < mesh->faces.count; f++)
                values[f] = face_mean(model, &model->boundary[p], field, f);
            if (model->boundary[p].owner[bl_kind_of_field(field)])
                BL_TRY(bl_vtu_add(pool, &grid, NAMES[field], true, 1, values, err));
        }
        for (bl_index f = 0; f < mesh->faces.count; f++)
            values[f] = has_heat_load(mesh, &model->boundary[p], f) ? 0.0F : 1.0F;
        BL_TRY(bl_vtu_add(pool, &grid, "insulated", true, 1, values, err));
        char name[BL_POINT_FILE_SIZE];
        bl_point_file("loads", model->job, p, "vtu", name);
        BL_TRY(bl_vtu_save(&grid, name, staging, err));
    }
    return bl_staging_commit(staging, &(bl_names){0}, err);
}
