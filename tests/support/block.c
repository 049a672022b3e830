#include "block.h"

enum { CENTRE = 8, LOWER = 7, UPPER = 8 };

/* The pieces of a cell, by its corners in a brick's order and its centre. */
static const struct {
    int gmsh_type, count;
    int piece[6][8];
} SPLITS[BL_SHAPES] = {
    [BL_TET] = {4, 6, {{0, 1, 2, 6}, {0, 2, 3, 6}, {0, 3, 7, 6}, {0, 7, 4, 6}, {0, 4, 5, 6}, {0, 5, 1, 6}}},
    [BL_PYRAMID] =
        {7, 6, {{0, 1, 2, 3, 8}, {4, 7, 6, 5, 8}, {0, 4, 5, 1, 8}, {1, 5, 6, 2, 8}, {2, 6, 7, 3, 8}, {3, 7, 4, 0, 8}}},
    [BL_WEDGE] = {6, 2, {{0, 1, 2, 4, 5, 6}, {0, 2, 3, 4, 6, 7}}},
    [BL_HEX] = {5, 1, {{0, 1, 2, 3, 4, 5, 6, 7}}},
};

/* Nodes stand on a grid of half cells. */
typedef struct {
    int at[3];
} grid_point;

static int tag_of(const block *shape, grid_point point)
{
    return 1 + point.at[0] + (2 * shape->cells[0] + 1) * (point.at[1] + (2 * shape->cells[1] + 1) * point.at[2]);
}

static void put_nodes(trial *t, const block *shape, FILE *file)
{
    const int count = tag_of(shape, (grid_point){{2 * shape->cells[0], 2 * shape->cells[1], 2 * shape->cells[2]}});
    fprintf(file, "$Nodes\n%d\n", count);
    for (int node = 0; node < count; node++) {
        bl_vec position;
        for (int axis = 0, rest = node; axis < 3; rest /= 2 * shape->cells[axis++] + 1) {
            const int halves = 2 * shape->cells[axis], step = rest % (halves + 1);
            const bool pinned = step == 0 || step == halves || (axis == 2 && shape->upper && 2 * step == halves);
            const double stray = pinned ? 0.0 : 2.0 * uniform(t, -shape->jitter, shape->jitter);
            position.at[axis] = shape->origin.at[axis] + shape->size.at[axis] * (step + stray) / halves;
        }
        position = shape->place ? shape->place(position) : position;
        fprintf(file, "%d %.17g %.17g %.17g\n", node + 1, position.x, position.y, position.z);
    }
    fputs("$EndNodes\n", file);
}

static void put_element(const block *shape, int type, int group, const grid_point *node, int nodes, int *count,
                        FILE *file)
{
    fprintf(file, "%d %d 2 %d %d", ++*count, type, group, group);
    for (int i = 0; i < nodes; i++)
        fprintf(file, " %d", tag_of(shape, node[i]));
    fputc('\n', file);
}

static void put_solid(const block *shape, bl_shape kind, int group, const grid_point *node, int *count, FILE *file)
{
    put_element(shape, SPLITS[kind].gmsh_type, group, node, BL_TOPOLOGY[kind].corners, count, file);
    for (int s = 0; s < BL_TOPOLOGY[kind].sides; s++) {
        const bl_side *side = &BL_TOPOLOGY[kind].side[s];
        const int corners = BL_TOPOLOGY[side->shape].corners;
        for (int face = 0; face < 6; face++) {
            grid_point corner[4];
            bool on_face = true;
            for (int i = 0; i < corners; i++) {
                corner[i] = node[side->corner[i]];
                on_face &= corner[i].at[face / 2] == face % 2 * 2 * shape->cells[face / 2];
            }
            if (on_face)
                put_element(shape, corners - 1, face + 1, corner, corners, count, file);
        }
    }
}

static void put_cell(const block *shape, grid_point cell, int *count, FILE *file)
{
    const bool upper = 2 * cell.at[2] >= shape->cells[2];
    bl_shape kind = upper && shape->upper ? shape->upper : shape->lower;
    kind = kind ? kind : BL_HEX;
    for (int p = 0; p < SPLITS[kind].count; p++) {
        grid_point node[8] = {0};
        for (int i = 0; i < BL_TOPOLOGY[kind].corners; i++) {
            const int corner = SPLITS[kind].piece[p][i];
            for (int axis = 0; axis < 3; axis++)
                node[i].at[axis] =
                    2 * cell.at[axis] + 1 + (corner == CENTRE ? 0 : (int)BL_BASIS_HEX.corner[corner].at[axis]);
        }
        put_solid(shape, kind, upper ? UPPER : LOWER, node, count, file);
    }
}

void put_block(trial *t, block shape)
{
    FILE *file = create(t, "mesh.msh");
    fputs("$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n8\n", file);
    for (int face = 0; face < 6; face++)
        fprintf(file, "2 %d \"%c%d\"\n", face + 1, "xyz"[face / 2], face % 2);
    fprintf(file, "3 %d \"lower\"\n3 %d \"upper\"\n$EndPhysicalNames\n", LOWER, UPPER);
    put_nodes(t, &shape, file);
    fputs("$Elements\n", file);
    const long count_place = ftell(file);
    int count = 0;
    fprintf(file, "%10d\n", count);
    for (int cell = 0; cell < shape.cells[0] * shape.cells[1] * shape.cells[2]; cell++)
        put_cell(&shape,
                 (grid_point){{cell % shape.cells[0], cell / shape.cells[0] % shape.cells[1],
                               cell / shape.cells[0] / shape.cells[1]}},
                 &count, file);
    fputs("$EndElements\n", file);
    fseek(file, count_place, SEEK_SET);
    fprintf(file, "%10d", count);
    fclose(file);
}

void add_block(trial *t, const char *name, block shape)
{
    put_block(t, shape);
    put(t, text_of(t, "%s.msh", name), content(t, "mesh.msh"));
    t->mesh =
        text_of(t, "%s<mesh name='%s' file='%s.msh' unit='mm'/>", strstr(t->mesh, "name=") ? t->mesh : "", name, name);
}
