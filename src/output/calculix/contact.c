/* Contacts, for CalculiX's own face-to-face penalty method. Only the surfaces and the coefficients are ours. */
#include "output/calculix/deck.h"

#include <string.h>

/* The springs give way as this share of an element's width of metal would. Stiffer ones only slow convergence. */
static const double NORMAL_LAYER = 0.02, STICKING_LAYER = 0.1;

/* In MPa/mm, of a layer as thick as the faces are wide. */
static double layer_stiffness(const bl_body *body, const bl_laid_joint *joint)
{
    double sum = 0.0;
    for (bl_index p = joint->first_point; p < joint->end_point; p++) {
        const bl_contact_point *point = &body->joints.points.at[p];
        const bl_elasticity *elasticity = &bl_body_solid(body, point->element)->material->elasticity;
        const bl_moduli moduli = bl_moduli_at(elasticity, body->stress_free);
        sum += bl_young(&moduli) / point->width;
    }
    return sum / (double)(joint->end_point - joint->first_point) * BL_MM / BL_MPA;
}

static void write_face(const bl_deck *deck, bl_index f, FILE *file)
{
    bl_deck_face_load(deck, f, 'S', NULL, 0, file);
}

static void write_surface(const bl_deck *deck, const char *name, bl_index number, const bl_indices *faces, FILE *file)
{
    fprintf(file, "*SURFACE, NAME=%s%" PRId64 "\n", name, number);
    for (bl_index k = 0; k < faces->count; k++)
        write_face(deck, faces->at[k], file);
}

static void write_pair(bl_index number, FILE *file)
{
    fprintf(file, "*CONTACT PAIR, INTERACTION=CONTACT%" PRId64 ", TYPE=SURFACE TO SURFACE\n", number);
    fprintf(file, "SLAVE%" PRId64 ",MASTER%" PRId64 "\n", number, number);
}

static void write_contact(const bl_deck *deck, const bl_laid_joint *joint, bl_index number, FILE *file)
{
    const bl_joint *stated = joint->stated;
    const double stiffness = layer_stiffness(&deck->model->body, joint);
    write_surface(deck, "SLAVE", number, &joint->faces, file);
    write_surface(deck, "MASTER", number, &joint->other_faces, file);
    fprintf(file, "*SURFACE INTERACTION, NAME=CONTACT%" PRId64 "\n", number);
    fprintf(file, "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR\n%.3g\n", stiffness / NORMAL_LAYER);
    if (stated->friction > 0.0)
        fprintf(file, "*FRICTION\n" BL_DECK_NUMBER ",%.3g\n", stated->friction, stiffness / STICKING_LAYER);
    write_pair(number, file);
    if (stated->gap_given)
        fprintf(file, "*CLEARANCE, MASTER=MASTER%" PRId64 ", SLAVE=SLAVE%" PRId64 ", VALUE=" BL_DECK_NUMBER "\n",
                number, number, stated->gap / BL_MM);
}

void bl_deck_contacts(const bl_deck *deck, FILE *file)
{
    const bl_joints *joints = &deck->model->body.joints;
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == BL_CONTACT)
            write_contact(deck, &joints->list.at[j], j + 1, file);
}

/* Those with at least half their corners near enough to the other side to pass heat. */
static void write_conducting_faces(const bl_deck *deck, const bl_laid_joint *joint, FILE *file)
{
    const bl_body *body = &deck->model->body;
    double *conducts = deck->scalar;
    memset(conducts, 0, (size_t)body->mesh->nodes.count * sizeof *conducts);
    for (bl_index p = joint->first_point; p < joint->end_point; p++)
        if (body->joints.points.at[p].conducts)
            conducts[body->joints.points.at[p].node] = 1.0;
    for (bl_index k = 0; k < joint->faces.count; k++) {
        const bl_face *face = &body->mesh->faces.at[joint->faces.at[k]];
        const int corners = BL_TOPOLOGY[face->shape].corners;
        double count = 0.0;
        for (int i = 0; i < corners; i++)
            count += conducts[face->node[i]];
        if (2.0 * count >= corners)
            write_face(deck, joint->faces.at[k], file);
    }
}

/* TIED keeps the faces paired although nothing presses them. Its two stiffnesses play no part in conduction. */
static void write_conductance(const bl_deck *deck, const bl_laid_joint *joint, bl_index number, FILE *file)
{
    fprintf(file, "*SURFACE, NAME=SLAVE%" PRId64 "\n", number);
    write_conducting_faces(deck, joint, file);
    write_surface(deck, "MASTER", number, &joint->other_faces, file);
    fprintf(file, "*SURFACE INTERACTION, NAME=CONTACT%" PRId64 "\n", number);
    fputs("*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=TIED\n1\n*FRICTION\n1,1\n", file);
    fprintf(file, "*GAP CONDUCTANCE\n" BL_DECK_NUMBER ",0,0\n", joint->stated->conductance / BL_DECK_HEAT_FLUX);
    write_pair(number, file);
}

void bl_deck_conductances(const bl_deck *deck, FILE *file)
{
    const bl_joints *joints = &deck->model->body.joints;
    for (bl_index j = 0; j < joints->list.count; j++) {
        const bl_joint *stated = joints->list.at[j].stated;
        if (stated->kind == BL_CONTACT && stated->conductance > 0.0)
            write_conductance(deck, &joints->list.at[j], j + 1, file);
    }
}
