/* <mesh> and <surface> */
#include "case/sections.h"

#include "base/words.h"
#include "text/number.h"

static const double DEFAULT_CREASE = 30.0 * BL_PI / 180.0;
static const double DEFAULT_TOLERANCE = 0.02; /* of an expected area */
static const double ABOUT = 0.05;             /* of a bore's one diameter */

static bl_status read_sizing(const bl_reader *in, const bl_xml *element, bl_sizing *sizing, bl_error *err)
{
    BL_TRY(bl_get_positive(in, element, "size", BL_LENGTH, &sizing->size, err));
    BL_TRY(bl_get_positive(in, element, "min-size", BL_LENGTH, &sizing->smallest, err));
    BL_TRY(bl_get_positive(in, element, "curvature", BL_NUMBER, &sizing->curvature, err));
    for (bl_index i = 0; i < element->children.count; i++) {
        if (!bl_xml_is(&element->children.at[i], "refine"))
            continue;
        bl_refinement ball = {0};
        BL_TRY(bl_get_quantity(in, &element->children.at[i], "at", BL_LENGTH, 3, ball.centre.at, err));
        BL_TRY(bl_get_positive(in, &element->children.at[i], "radius", BL_LENGTH, &ball.radius, err));
        BL_TRY(bl_get_positive(in, &element->children.at[i], "size", BL_LENGTH, &ball.size, err));
        BL_PUSH(in->pool, sizing->refinements, ball, err);
    }
    sizing->given = sizing->size + sizing->smallest + sizing->curvature > 0.0;
    return BL_OK;
}

/* Each turns about an axis through the origin, and then shifts, as for a table of loads. */
static bl_status add_transform(const bl_reader *in, const bl_xml *element, bl_placement *placement, bl_error *err)
{
    double angle = 0.0;
    bl_vec axis = bl_axis(2), shift = {{0}};
    if (bl_xml_get(element, "scale"))
        return bl_reject(err, element->at, "a mesh takes its scale from its 'unit'; remove 'scale'");
    if (!bl_xml_get(element, "rotate") != !bl_xml_get(element, "about"))
        return bl_reject(err, element->at, "'rotate' and 'about' go together, as in rotate=\"90 deg\" about=\"1 0 0\"");
    BL_TRY(bl_get_quantity(in, element, "rotate", BL_ANGLE, 1, &angle, err));
    BL_TRY(bl_get_direction(in, element, "about", &axis, err));
    BL_TRY(bl_get_quantity(in, element, "shift", BL_LENGTH, 3, shift.at, err));
    for (int j = 0; j < 3; j++) {
        const bl_vec column = bl_turn(bl_apply(&placement->turn, bl_axis(j)), axis, angle);
        for (int i = 0; i < 3; i++)
            placement->turn.row[i].at[j] = column.at[i];
    }
    placement->shift = bl_add(bl_turn(placement->shift, axis, angle), shift);
    placement->given = true;
    return BL_OK;
}

static bl_status read_source(const bl_reader *in, const bl_xml *element, bl_mesh_source *source, bl_error *err)
{
    bl_conversion length;
    int order = 0;
    bool takes_joints = true;
    source->named_at = element->at;
    source->name = bl_xml_get(element, "name");
    BL_TRY(bl_get_path(in, element, "file", &source->path, err));
    BL_TRY(bl_units_find(in->units, bl_xml_get(element, "unit"), BL_LENGTH, "the mesh", element->at, &length, err));
    BL_TRY(bl_get_choice(element, "order", (const char *const[]){"quadratic", "as-is", NULL}, &order, err));
    BL_TRY(bl_get_switch(element, "joints", BL_NO_YES, &takes_joints, err));
    source->options =
        (bl_mesh_options){.metres = length.scale, .keep_linear = order == 1, .without_joints = !takes_joints};
    source->placement.turn = bl_identity();
    for (bl_index i = 0; i < element->children.count; i++)
        if (bl_xml_is(&element->children.at[i], "transform"))
            BL_TRY(add_transform(in, &element->children.at[i], &source->placement, err));
    return read_sizing(in, element, &source->sizing, err);
}

/* A dot parts it from the names of its sets, and a blank would part it in a list of them. */
static bl_status check_spelling(const char *name, bl_origin at, bl_error *err)
{
    bool plain = *name != '\0';
    for (const char *c = name; *c; c++)
        plain &= bl_is_letter(*c) || bl_is_digit(*c) || bl_is_wide(*c) || *c == '-' || *c == '_';
    if (!plain)
        return bl_reject(err, at, "'%s' cannot name a mesh; use only letters, digits, - and _", BL_EXCERPT(name));
    return BL_OK;
}

static bl_status check_further_mesh(const bl_xml *element, const bl_case *job, bl_error *err)
{
    const char *name = bl_xml_get(element, "name");
    const bl_xml *adapt = NULL;
    if (!name)
        return bl_reject(err, element->at,
                         "there is already a <mesh> on line %ld; remove one, or give this one a name for its sets to "
                         "begin with, as in name=\"disc\"",
                         job->mesh.named_at.line);
    for (bl_index m = 0; m < bl_case_meshes(job); m++) {
        const bl_mesh_source *other = bl_case_mesh(job, m);
        if (other->name && bl_same_word(other->name, name))
            return bl_reject(err, element->at, "the mesh on line %ld is also named '%s'; rename one",
                             other->named_at.line, name);
    }
    BL_TRY(bl_xml_single(element, "adapt", &adapt, err));
    if (adapt)
        return bl_reject(err, adapt->at, "<adapt> refines all the meshes together; move it into the first <mesh>");
    return BL_OK;
}

bl_status bl_read_mesh(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    if (bl_xml_get(element, "name"))
        BL_TRY(check_spelling(bl_xml_get(element, "name"), element->at, err));
    if (!job->mesh.path)
        return read_source(in, element, &job->mesh, err);
    bl_mesh_source further = {0};
    BL_TRY(check_further_mesh(element, job, err));
    BL_TRY(read_source(in, element, &further, err));
    BL_PUSH(in->pool, job->further_meshes, further, err);
    return BL_OK;
}

bool bl_case_has_script(const bl_case *job)
{
    for (bl_index m = 0; m < bl_case_meshes(job); m++)
        if (bl_ends_with(bl_case_mesh(job, m)->path, ".geo"))
            return true;
    return false;
}

static const char *const RULES[] = {[BL_BY_PLANE] = "plane",
                                    [BL_BY_BOX] = "box",
                                    [BL_BY_FLOOD] = "flood",
                                    [BL_BY_CAVITY] = "cavity",
                                    [BL_BY_REST] = "rest"};

static bl_status choose_rule(const bl_xml *element, bl_surface *surface, bl_error *err)
{
    static const char *const LIMITS[] = {"on", "except", "side", "bores", "span", "beyond"};
    int rules = 0, limits = 0;
    for (bl_surface_rule rule = BL_BY_PLANE; rule <= BL_BY_REST; rule++) {
        if (!bl_xml_get(element, RULES[rule]))
            continue;
        surface->rule = rule;
        rules++;
    }
    for (int i = 0; i < BL_COUNT(LIMITS); i++)
        limits += bl_xml_get(element, LIMITS[i]) != NULL;
    if (rules > 1 || rules + limits == 0)
        return bl_reject(err, element->at,
                         "<surface> needs one of 'plane', 'box', 'flood', 'cavity' and 'rest', or else sets in 'on', a "
                         "'side' or 'bores'");
    return bl_get_choice(element, "rest", (const char *const[]){"yes", NULL}, &(int){0}, err);
}

static bl_status check_companions(const bl_xml *element, bl_error *err)
{
    static const struct {
        const char *attribute, *needs, *example;
    } PAIRS[] = {{"plane", "normal", "plane=\"0 0 300 mm\" normal=\"0 0 1\""},
                 {"normal", "plane", "plane=\"0 0 300 mm\" normal=\"0 0 1\""},
                 {"beyond", "toward", "beyond=\"0 0 300 mm\" toward=\"0 0 1\""},
                 {"toward", "beyond", "beyond=\"0 0 300 mm\" toward=\"0 0 1\""},
                 {"count", "bores", "bores=\"0.5 mm\" count=\"8\""},
                 {"tolerance", "area", "area=\"850 mm2\" tolerance=\"5%\""}};
    for (int i = 0; i < BL_COUNT(PAIRS); i++)
        if (bl_xml_get(element, PAIRS[i].attribute) && !bl_xml_get(element, PAIRS[i].needs))
            return bl_reject(err, element->at, "'%s' and '%s' go together, as in %s", PAIRS[i].attribute,
                             PAIRS[i].needs, PAIRS[i].example);
    const bool has_walls = bl_xml_get(element, "flood") || bl_xml_get(element, "cavity") || bl_xml_get(element, "side");
    if (bl_xml_get(element, "crease") && !has_walls)
        return bl_reject(err, element->at, "'crease' only ends a flood, a cavity or a side; add one, or remove it");
    return BL_OK;
}

/* One diameter, or the least and the greatest. */
static bl_status read_bores(const bl_reader *in, const bl_xml *element, bl_surface *surface, bl_error *err)
{
    const char *text = bl_xml_get(element, "bores");
    double *diameter = surface->diameter;
    if (!text)
        return BL_OK;
    const char *after = bl_number_scan(bl_skip_blanks(text), '.', &(double){0});
    if (after && bl_is_blank(*after) && bl_number_scan(bl_skip_blanks(after), '.', &(double){0})) {
        BL_TRY(bl_get_quantity(in, element, "bores", BL_LENGTH, 2, diameter, err));
    } else {
        BL_TRY(bl_get_positive(in, element, "bores", BL_LENGTH, &diameter[0], err));
        diameter[1] = (1.0 + ABOUT) * diameter[0];
        diameter[0] *= 1.0 - ABOUT;
    }
    if (diameter[0] < 0.0 || diameter[1] <= diameter[0])
        return bl_reject(err, element->at,
                         "'bores' takes a diameter, or the least and then the greatest, as in \"0.4 0.6 mm\"");
    return bl_get_positive(in, element, "count", BL_NUMBER, &surface->bores, err);
}

static bl_status read_limits(const bl_reader *in, const bl_xml *element, bl_surface *surface, bl_error *err)
{
    int side = -1;
    BL_TRY(bl_get_names(in, element, "on", &surface->on, err));
    BL_TRY(bl_get_names(in, element, "except", &surface->except, err));
    BL_TRY(bl_get_choice(element, "side", (const char *const[]){"outside", "inside", NULL}, &side, err));
    if (side >= 0)
        surface->side = side == 0 ? BL_OUTSIDE : BL_INSIDE;
    BL_TRY(bl_get_quantity(in, element, "beyond", BL_LENGTH, 3, surface->beyond.at, err));
    BL_TRY(bl_get_direction(in, element, "toward", &surface->toward, err));
    BL_TRY(bl_get_quantity(in, element, "span", BL_NUMBER, 2, surface->span, err));
    surface->has_span = bl_xml_get(element, "span") != NULL;
    if (surface->has_span &&
        !(surface->span[0] >= 0.0 && surface->span[0] < surface->span[1] && surface->span[1] <= 1.0))
        return bl_reject(err, element->at, "'span' must rise within 0 to 100%%, as in span=\"10 90 %%\"");
    return read_bores(in, element, surface, err);
}

bl_status bl_read_surface(const bl_reader *in, const bl_xml *element, bl_case *job, bl_error *err)
{
    bl_surface surface = {.at = element->at,
                          .name = bl_xml_get(element, "name"),
                          .crease = DEFAULT_CREASE,
                          .box = bl_box_empty(),
                          .tolerance = DEFAULT_TOLERANCE};
    double corners[6] = {0};
    BL_TRY(choose_rule(element, &surface, err));
    BL_TRY(check_companions(element, err));
    BL_TRY(read_limits(in, element, &surface, err));
    if (surface.rule == BL_BY_PLANE || surface.rule == BL_BY_FLOOD || surface.rule == BL_BY_CAVITY)
        BL_TRY(bl_get_quantity(in, element, RULES[surface.rule], BL_LENGTH, 3, surface.point.at, err));
    BL_TRY(bl_get_direction(in, element, "normal", &surface.normal, err));
    BL_TRY(bl_get_positive(in, element, "crease", BL_ANGLE, &surface.crease, err));
    BL_TRY(bl_get_quantity(in, element, "box", BL_LENGTH, 6, corners, err));
    bl_box_include(&surface.box, bl_vec_of(corners[0], corners[1], corners[2]));
    bl_box_include(&surface.box, bl_vec_of(corners[3], corners[4], corners[5]));
    BL_TRY(bl_get_positive(in, element, "area", BL_AREA, &surface.area, err));
    BL_TRY(bl_get_positive(in, element, "tolerance", BL_NUMBER, &surface.tolerance, err));
    if (surface.tolerance >= 1.0)
        return bl_reject(err, element->at, "'tolerance' is a share of the area; write it as in tolerance=\"5%%\"");
    BL_PUSH(in->pool, job->surfaces, surface, err);
    return BL_OK;
}
