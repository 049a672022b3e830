/* Elements that share a peak at the surface all miss it alike, so their agreement says nothing there. What shows it is
 * the traction that their stress leaves on the surface, which should be the applied pressure and nothing else. */
#include "assessment/indicators.h"

/* The error of the stress along a surface, over the traction that is left on it. These are the largest ratios found at
 * bores, cavities and fillets with known answers. Other shapes lose more, in the fit from their integration points. */
static const double OF_TETRAHEDRA = 1.3, OF_OTHER_SHAPES = 1.75;

bl_status bl_indicators_new(bl_pool *pool, const bl_solution *solution, bl_indicators *indicators, bl_error *err)
{
    const bl_mesh *mesh = solution->model->body.mesh;
    bl_index *start = NULL;
    BL_NEW(pool, start, mesh->nodes.count + 2, err);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        for (int i = 0; i < mesh->faces.at[f].nodes; i++)
            start[mesh->faces.at[f].node[i] + 2]++;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        start[n + 2] += start[n + 1];
    *indicators = (bl_indicators){solution, bl_exposure_of(solution), start};
    BL_NEW(pool, indicators->face, start[mesh->nodes.count + 1], err);
    for (bl_index f = 0; f < mesh->faces.count; f++)
        for (int i = 0; i < mesh->faces.at[f].nodes; i++)
            indicators->face[start[mesh->faces.at[f].node[i] + 1]++] = f;
    return BL_OK;
}

static double pressure_of_point(const bl_model *model, bl_index point, bl_index f, int q)
{
    if (point == BL_NONE || !bl_boundary_owner(&model->boundary[point], BL_PRESSURE, f))
        return 0.0;
    return bl_boundary_at(&model->boundary[point], BL_FIELD_PRESSURE, f, q);
}

static double pressure_in_state(const bl_solution *solution, bl_index state, bl_index f, int q)
{
    const bl_model *model = solution->model;
    const bl_state *blend = &solution->spectrum.states.at[state];
    double pressure = 0.0;
    for (int i = 0; i < blend->parts; i++) {
        const bl_index solved = blend->part[i].solution, points = model->job->points.count;
        const bl_instant steady = {.from = BL_NONE, .to = solved, .share = 1.0};
        const bl_instant *instant = solved < points ? &steady : &solution->transient.instants.at[solved - points];
        pressure += blend->part[i].weight * ((1.0 - instant->share) * pressure_of_point(model, instant->from, f, q) +
                                             instant->share * pressure_of_point(model, instant->to, f, q));
    }
    return pressure;
}

/* Pressure is known at the face's integration points, and the nearest of those stands for a node. */
static int nearest_ip(const bl_rule *rule, int node)
{
    int nearest = 0;
    for (int q = 1; q < rule->count; q++)
        nearest = rule->at[q].n[node] > rule->at[nearest].n[node] ? q : nearest;
    return nearest;
}

static bool is_supported(const bl_model *model, const bl_face *face)
{
    for (int i = 0; i < face->nodes; i++)
        if (!model->restraints.supported[face->node[i]])
            return false;
    return true;
}

static bool loads_whole_face(const bl_vec *nodal, const bl_face *face)
{
    const int first = face->nodes > 4 ? face->nodes / 2 : 0; /* a quadratic triangle's corners take none */
    for (int i = first; nodal && i < face->nodes; i++)
        if (bl_length(nodal[face->node[i]]) == 0.0)
            return false;
    return nodal != NULL;
}

/* Not across a tie, nor under a force or a pull. */
static bool knows_traction(const bl_model *model, bl_index f)
{
    const bl_face *face = &model->body.mesh->faces.at[f];
    const bl_face_joint joint = bl_joint_of_face(&model->body.joints, f);
    if (joint == BL_TIED || joint == BL_CUT || loads_whole_face(model->restraints.pull, face))
        return false;
    for (bl_index p = 0; p < model->job->points.count; p++) {
        if (loads_whole_face(model->applied[p], face))
            return false;
    }
    return true;
}

static int index_in_element(const bl_element *element, bl_index node)
{
    int i = 0;
    while (element->node[i] != node)
        i++;
    return i;
}

/* The square of what is left of the traction at node i of face f. A support takes what it holds. */
static double traction_residual(const bl_indicators *indicators, bl_index state, bl_index f, int i,
                                const bl_tensor *own)
{
    const bl_model *model = indicators->solution->model;
    const bl_body *body = &model->body;
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_vec normal = bl_face_point_at(body->mesh, face, &body->space->reference[face->shape].nodes.at[i]).normal;
    const bl_tensor stress = bl_solid_model_stress(bl_body_solid(body, face->element), own);
    const double pressure =
        pressure_in_state(indicators->solution, state, f, nearest_ip(bl_face_rule(body->space, face), i));
    const bl_contact_at_node contact =
        bl_contact_at(body, bl_contacts_in_state(&indicators->exposure, state), face->node[i]);
    bl_vec residual = bl_step(bl_traction(&stress, normal), pressure, normal);
    if (bl_joint_of_face(&body->joints, f) != BL_UNJOINED)
        residual = bl_step(residual, bl_dot(contact.normal, normal) > 0.0 ? -1.0 : 1.0, contact.traction);
    if (!is_supported(model, face))
        return bl_dot(residual, residual);
    const bl_freedom *freedom = &model->restraints.allowed[face->node[i]];
    double square = 0.0;
    for (int d = 0; d < freedom->own; d++)
        square += pow(bl_dot(residual, freedom->direction[d]), 2);
    return square;
}

/* The element's own stress at one of its nodes, before the elements there are averaged. */
static bl_tensor element_stress_at(const bl_indicators *indicators, bl_index state, bl_index e, int node)
{
    const bl_body *body = &indicators->solution->model->body;
    const bl_reference *reference = &body->space->reference[body->mesh->elements.at[e].shape];
    bl_tensor sum = {{0}};
    for (int q = 0; q < reference->stiffness.count; q++) {
        const bl_tensor stress = bl_stress_at_ip(&indicators->exposure, state, body->integration.first[e] + q);
        bl_tensor_add(&sum, reference->to_node[node][q], &stress);
    }
    return sum;
}

/* The RMS difference between the elements' own stresses at the node and their mean. */
static double scatter_at(const bl_indicators *indicators, bl_index state, bl_index mnode)
{
    const bl_model *model = indicators->solution->model;
    const bl_tensor mean = bl_stress_at_mnode(&indicators->exposure, state, mnode);
    double squares = 0.0;
    for (bl_index k = model->node_map.start[mnode]; k < model->node_map.start[mnode + 1]; k++) {
        const bl_neighbour *link = &model->node_map.link[k];
        const bl_tensor difference =
            bl_tensor_step(element_stress_at(indicators, state, link->element, link->node), -1.0, &mean);
        squares += pow(bl_von_mises(&difference), 2);
    }
    return sqrt(squares / model->body.mnodes.list.at[mnode].elements);
}

/** The mean square of the traction residual: at one node, and over all the nodes of its faces. */
typedef struct {
    double at_node, round_node;
    int faces, nodes;
} residual_sums;

static void add_face(const bl_indicators *indicators, bl_index state, bl_index f, bl_index node, residual_sums *sums)
{
    const bl_body *body = &indicators->solution->model->body;
    const bl_face *face = &body->mesh->faces.at[f];
    const bl_element *element = &body->mesh->elements.at[face->element];
    const double weight = element->shape == BL_TET ? OF_TETRAHEDRA : OF_OTHER_SHAPES;
    for (int i = 0; i < face->nodes; i++) {
        const bl_index mnode =
            bl_mnode_of(&body->mnodes, body->mesh, face->element, index_in_element(element, face->node[i]));
        const bl_tensor stress = bl_stress_at_mnode(&indicators->exposure, state, mnode);
        const double square = weight * weight * traction_residual(indicators, state, f, i, &stress);
        sums->round_node += square;
        sums->at_node += face->node[i] == node ? square : 0.0;
    }
    sums->faces++;
    sums->nodes += face->nodes;
}

/* The residual at one node can vanish by luck, so that of its faces counts too. Supported faces show only shear, so
 * they are kept from watering down the others. */
static double surface_error_at(const bl_indicators *indicators, bl_index state, bl_index mnode)
{
    const bl_model *model = indicators->solution->model;
    const bl_material_node *own = &model->body.mnodes.list.at[mnode];
    residual_sums sums[2] = {0}; /* of free and of supported faces */
    for (bl_index k = indicators->start[own->node]; k < indicators->start[own->node + 1]; k++) {
        const bl_face *face = &model->body.mesh->faces.at[indicators->face[k]];
        if (model->body.mnodes.region[face->element] == own->region && knows_traction(model, indicators->face[k]))
            add_face(indicators, state, indicators->face[k], own->node, &sums[is_supported(model, face)]);
    }
    double square = 0.0;
    for (int i = 0; i < BL_COUNT(sums); i++)
        if (sums[i].faces)
            square = bl_max(square, bl_max(sums[i].at_node / sums[i].faces, sums[i].round_node / sums[i].nodes));
    return sqrt(square);
}

double bl_stress_error_at(const bl_indicators *indicators, bl_index state, bl_index mnode)
{
    return bl_max(surface_error_at(indicators, state, mnode), scatter_at(indicators, state, mnode));
}

double bl_element_stress_error(const bl_indicators *indicators, bl_index state, bl_index element)
{
    const bl_body *body = &indicators->solution->model->body;
    const int nodes = body->mesh->elements.at[element].nodes;
    const bl_rule *rule = bl_integration_rule(&body->integration, element);
    bl_tensor smooth[BL_MOST_NODES];
    for (int i = 0; i < nodes; i++)
        smooth[i] =
            bl_stress_at_mnode(&indicators->exposure, state, bl_mnode_of(&body->mnodes, body->mesh, element, i));
    double squares = 0.0;
    for (int q = 0; q < rule->count; q++) {
        bl_tensor difference = bl_stress_at_ip(&indicators->exposure, state, body->integration.first[element] + q);
        for (int i = 0; i < nodes; i++)
            bl_tensor_add(&difference, -rule->at[q].n[i], &smooth[i]);
        squares += pow(bl_von_mises(&difference), 2);
    }
    return sqrt(squares / rule->count);
}
