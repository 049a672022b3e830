/* Nodes, elements and faces. CalculiX has no pyramid. A linear one is the same as a brick with its top drawn together.
 * A quadratic brick so collapsed would not match the tetrahedra beside it, so that pyramid is split into two of them.
 */
#include "output/calculix/deck.h"

enum { APEX = 4, BASE_NODES = 8, CENTRE = 13, MOST_TO_A_LINE = 15 };

static const int COLLAPSED[] = {0, 1, 2, 3, APEX, APEX, APEX, APEX};
static const int HALVES[2][10] = {{0, 1, 2, APEX, 5, 6, CENTRE, 9, 10, 11}, {0, 2, 3, APEX, CENTRE, 7, 8, 9, 11, 12}};

/* Where the base's own shape functions put its middle. Uniform stress then passes to a neighbouring brick. */
static bl_tie base_centre(const bl_element *pyramid, bl_index node)
{
    bl_tie tie = {.node = node, .masters = BASE_NODES};
    for (int i = 0; i < BASE_NODES; i++) {
        const bool corner = i < APEX;
        tie.master[i] = pyramid->node[corner ? i : i + 1];
        tie.weight[i] = corner ? -0.25 : 0.5;
    }
    return tie;
}

bl_status bl_deck_split_pyramids(bl_deck *deck, bl_error *err)
{
    const bl_mesh *mesh = deck->model->body.mesh;
    BL_NEW(deck->pool, deck->split, mesh->elements.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        if (mesh->elements.at[e].shape != BL_PYRAMID || mesh->order == 1)
            continue;
        const bl_tie centre = base_centre(&mesh->elements.at[e], mesh->nodes.count + deck->centres.count);
        BL_PUSH(deck->pool, deck->centres, centre, err);
        deck->split[e] = deck->centres.count;
    }
    return BL_OK;
}

static void write_node(bl_index node, bl_vec position, FILE *file)
{
    const bl_vec at = bl_scale(1.0 / BL_MM, position);
    fprintf(file, "%" PRId64 "," BL_DECK_NUMBER "," BL_DECK_NUMBER "," BL_DECK_NUMBER "\n", node + 1, at.x, at.y, at.z);
}

void bl_deck_nodes(const bl_deck *deck, FILE *file)
{
    const bl_mesh *mesh = deck->model->body.mesh;
    fputs("*NODE, NSET=NALL\n", file);
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        write_node(n, mesh->nodes.at[n], file);
    for (bl_index c = 0; c < deck->centres.count; c++) {
        const bl_tie *centre = &deck->centres.at[c];
        bl_vec position = {{0}};
        for (int i = 0; i < centre->masters; i++)
            position = bl_step(position, centre->weight[i], mesh->nodes.at[centre->master[i]]);
        write_node(centre->node, position, file);
    }
}

/* The first half of a split pyramid keeps its number, and the second halves follow the mesh's elements. */
static bl_index number_of(const bl_deck *deck, bl_index e, int half)
{
    return half == 0 ? e + 1 : deck->model->body.mesh->elements.count + deck->split[e];
}

static int deck_nodes_of(const bl_deck *deck, bl_index e)
{
    const bl_element *element = &deck->model->body.mesh->elements.at[e];
    if (element->shape != BL_PYRAMID)
        return element->nodes;
    return deck->split[e] ? BL_COUNT(HALVES[0]) : BL_COUNT(COLLAPSED);
}

static bl_index deck_node_of(const bl_deck *deck, bl_index e, int half, int i)
{
    const bl_element *element = &deck->model->body.mesh->elements.at[e];
    if (element->shape != BL_PYRAMID)
        return element->node[i];
    if (!deck->split[e])
        return element->node[COLLAPSED[i]];
    return HALVES[half][i] == CENTRE ? deck->centres.at[deck->split[e] - 1].node : element->node[HALVES[half][i]];
}

static void write_element(const bl_deck *deck, bl_index e, FILE *file)
{
    for (int half = 0; half < (deck->split[e] ? 2 : 1); half++) {
        fprintf(file, "%" PRId64, number_of(deck, e, half));
        for (int i = 0; i < deck_nodes_of(deck, e); i++)
            fprintf(file, ",%s%" PRId64, i == MOST_TO_A_LINE ? "\n" : "", deck_node_of(deck, e, half, i) + 1);
        fputc('\n', file);
    }
}

void bl_deck_elements(const bl_deck *deck, int solid, FILE *file)
{
    const bl_body *body = &deck->model->body;
    for (bl_shape shape = BL_TET; shape < BL_SHAPES; shape++) {
        bool started = false;
        for (bl_index e = 0; e < body->mesh->elements.count; e++) {
            if (body->mesh->elements.at[e].shape != shape || body->mnodes.region[e] != solid)
                continue;
            if (!started)
                fprintf(file, "*ELEMENT, TYPE=C3D%d, ELSET=SOLID%d\n", deck_nodes_of(deck, e), solid + 1);
            started = true;
            write_element(deck, e, file);
        }
    }
}

bl_deck_face bl_deck_face_of(const bl_deck *deck, bl_index f)
{
    static const int SIDE_OF_BRICK[] = {1, 3, 4, 5, 6};
    static const int SIDE_OF_HALF[] = {1, 2, 3, 3, 4};
    const bl_mesh *mesh = deck->model->body.mesh;
    const bl_index e = mesh->faces.at[f].element;
    const int side = mesh->faces.at[f].side;
    if (mesh->elements.at[e].shape != BL_PYRAMID)
        return (bl_deck_face){1, {e + 1}, {side + 1}};
    if (!deck->split[e])
        return (bl_deck_face){1, {e + 1}, {SIDE_OF_BRICK[side]}};
    if (side == 0)
        return (bl_deck_face){2, {number_of(deck, e, 0), number_of(deck, e, 1)}, {1, 1}};
    return (bl_deck_face){1, {number_of(deck, e, side > 2)}, {SIDE_OF_HALF[side]}};
}

double bl_deck_share(const bl_deck *deck, bl_index f, int q)
{
    const bl_body *body = &deck->model->body;
    const double *area = body->integration.area + f * BL_FACE_IPS;
    double whole = 0.0;
    for (int i = 0; i < bl_face_rule(body->space, &body->mesh->faces.at[f])->count; i++)
        whole += area[i];
    return area[q] / whole;
}

void bl_deck_face_load(const bl_deck *deck, bl_index f, char letter, const double *value, int values, FILE *file)
{
    const bl_deck_face face = bl_deck_face_of(deck, f);
    for (int part = 0; part < face.count; part++) {
        fprintf(file, "%" PRId64 ",%c%d", face.element[part], letter, face.side[part]);
        for (int i = 0; i < values; i++)
            fprintf(file, ",%.8g", value[i]);
        fputc('\n', file);
    }
}

void bl_deck_centres(const bl_deck *deck, int freedom, FILE *file)
{
    for (const bl_tie *tie = deck->centres.at; tie < deck->centres.at + deck->centres.count; tie++) {
        fprintf(file, "*EQUATION\n%d\n", tie->masters + 1);
        bl_deck_term(tie->node + 1, freedom, -1.0, file);
        for (int i = 0; i < tie->masters; i++)
            bl_deck_term(tie->master[i] + 1, freedom, tie->weight[i], file);
    }
}
