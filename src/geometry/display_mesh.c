#include "geometry/display_mesh.h"

#include "base/map.h"

enum { BODIES_APART = 1024 }; /* so that a coarse enough grid always leaves few vertices */

typedef struct {
    bl_pool *pool;
    const bl_mesh *mesh;
    const bl_material_nodes *mnodes;
    bl_display_mesh *display;
    bl_index *leader; /* the corner material node that each material node follows: itself, if it is one */
    bl_index *body;   /* of each material node */
} display_builder;

static bl_status find_leaders(display_builder *work, bl_error *err)
{
    const bl_mesh *mesh = work->mesh;
    BL_NEW(work->pool, work->leader, work->mnodes->list.count, err);
    BL_NEW(work->pool, work->body, work->mnodes->list.count, err);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_topology *shape = &BL_TOPOLOGY[mesh->elements.at[e].shape];
        for (int i = 0; i < mesh->elements.at[e].nodes; i++) {
            const bl_index own = bl_mnode_of(work->mnodes, mesh, e, i);
            work->leader[own] =
                bl_mnode_of(work->mnodes, mesh, e, i < shape->corners ? i : shape->edge[i - shape->corners][0]);
            work->body[own] = mesh->elements.at[e].body;
        }
    }
    return BL_OK;
}

/* Bodies are kept apart, or the two sides of a contact would become one. */
static int64_t cell_key(bl_vec at, double cell, bl_index body)
{
    return (int64_t)(body % BODIES_APART) << 48 | (int64_t)(at.x / cell) << 32 | (int64_t)(at.y / cell) << 16 |
           (int64_t)(at.z / cell);
}

/* The corners in one cell of a grid become the first of them. With no cell, each corner is a vertex. */
static bl_status gather(const display_builder *work, double cell, bl_error *err)
{
    const bl_box box = bl_mesh_box(work->mesh);
    bl_display_mesh *display = work->display;
    bl_pool *scratch = NULL;
    bl_map vertices = {0};
    BL_TRY(bl_pool_new(work->pool, &scratch, err));
    display->mnodes.count = 0;
    for (bl_index s = 0; s < work->mnodes->list.count; s++) {
        const bl_index leader = display->thinned ? work->leader[s] : s;
        const bl_vec at = bl_sub(work->mesh->nodes.at[work->mnodes->list.at[leader].node], box.low);
        const int64_t key = cell > 0.0 ? cell_key(at, cell, work->body[leader]) : leader;
        bl_index vertex = display->thinned ? bl_map_get(&vertices, key) : BL_NONE;
        if (vertex == BL_NONE) {
            vertex = display->mnodes.count;
            BL_PUSH(work->pool, display->mnodes, leader, err);
            if (display->thinned)
                BL_TRY(bl_map_put(scratch, &vertices, key, vertex, err));
        }
        display->vertex[s] = (uint32_t)vertex;
    }
    bl_pool_free(scratch);
    return BL_OK;
}

/* Keeps the corners alone, and then merges them on ever coarser grids. */
static bl_status thin(display_builder *work, bl_index most, bl_error *err)
{
    const bl_box box = bl_mesh_box(work->mesh);
    const bl_index most_corners = 2 * most / 3; /* a corner brings more cells with it than a midside node does */
    BL_TRY(find_leaders(work, err));
    BL_TRY(gather(work, 0.0, err));
    for (int i = 0; work->display->mnodes.count > most_corners; i++)
        BL_TRY(gather(work, bl_box_diagonal(&box) / 250.0 * pow(1.2, i), err));
    return BL_OK;
}

/* Unless two of its vertices have become one. */
static bl_status add_cell(const display_builder *work, bl_index e, const int *node, int count, bl_vertices *list,
                          bl_error *err)
{
    uint32_t vertex[BL_MOST_NODES];
    for (int i = 0; i < count; i++) {
        vertex[i] = work->display->vertex[bl_mnode_of(work->mnodes, work->mesh, e, node[i])];
        for (int k = 0; k < i; k++)
            if (vertex[k] == vertex[i])
                return BL_OK;
    }
    for (int i = 0; i < count; i++)
        BL_PUSH(work->pool, *list, vertex[i], err);
    return BL_OK;
}

static bl_status add_face(const display_builder *work, bl_index f, bl_error *err)
{
    static const int PIECES[2][2][7][3] = {
        {{{0, 1, 2}}, {{0, 3, 5}, {3, 1, 4}, {5, 4, 2}, {3, 4, 5}}},
        {{{0, 1, 2}, {0, 2, 3}}, {{0, 4, 7}, {4, 1, 5}, {5, 2, 6}, {6, 3, 7}, {4, 5, 6}, {4, 6, 7}}}};
    const bl_face *face = &work->mesh->faces.at[f];
    const bl_element *element = &work->mesh->elements.at[face->element];
    bl_display_mesh *display = work->display;
    int own[BL_MOST_FACE_NODES] = {0};
    for (int i = 0; i < face->nodes; i++)
        while (own[i] + 1 < element->nodes && element->node[own[i]] != face->node[i])
            own[i]++;
    const bl_index before = display->triangle_faces.count;
    for (const int(*piece)[3] = PIECES[face->shape == BL_QUAD][work->mesh->order == 2 && !display->thinned];
         (*piece)[1]; piece++)
        BL_TRY(add_cell(work, face->element, (int[]){own[(*piece)[0]], own[(*piece)[1]], own[(*piece)[2]]}, 3,
                        &display->triangles, err));
    while (3 * display->triangle_faces.count < display->triangles.count)
        BL_PUSH(work->pool, display->triangle_faces, (uint32_t)display->faces.count, err);
    if (display->triangle_faces.count > before)
        BL_PUSH(work->pool, display->faces, f, err);
    return BL_OK;
}

static bl_status add_element(const display_builder *work, bl_index e, bl_error *err)
{
    const bl_element *element = &work->mesh->elements.at[e];
    const bl_basis *basis = bl_basis_of(element->shape);
    if (element->shape == BL_TET && work->mesh->order == 2 && !work->display->thinned)
        return add_cell(work, e, (int[]){0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, element->nodes, &work->display->tetrahedra[1],
                        err);
    for (int t = 0; t < basis->tetrahedra; t++)
        BL_TRY(add_cell(work, e, basis->tetrahedron[t], 4, &work->display->tetrahedra[0], err));
    return BL_OK;
}

bl_status bl_display_mesh_new(bl_pool *pool, const bl_mesh *mesh, const bl_material_nodes *mnodes, bl_index most,
                              bl_display_mesh *display, bl_error *err)
{
    display_builder work = {pool, mesh, mnodes, display};
    *display = (bl_display_mesh){.thinned = mnodes->list.count > most};
    BL_NEW(pool, display->vertex, mnodes->list.count, err);
    if (display->thinned)
        BL_TRY(thin(&work, most, err));
    else
        BL_TRY(gather(&work, 0.0, err));
    for (bl_index f = 0; f < mesh->faces.count; f++)
        BL_TRY(add_face(&work, f, err));
    for (bl_index e = 0; e < mesh->elements.count; e++)
        BL_TRY(add_element(&work, e, err));
    return BL_OK;
}
