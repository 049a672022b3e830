#include "mesh/shape.h"

/* clang-format off */
const bl_topology BL_TOPOLOGY[BL_SHAPES] = {
    [BL_TRI] = {"triangle", 3, 3, 0, {{0, 1}, {1, 2}, {2, 0}}, {{0}}, {5, 22}},
    [BL_QUAD] = {"quadrilateral", 4, 4, 0, {{0, 1}, {1, 2}, {2, 3}, {3, 0}}, {{0}}, {9, 23}},
    [BL_TET] = {"tetrahedron", 4, 6, 4,
        {{0, 1}, {1, 2}, {2, 0}, {0, 3}, {1, 3}, {2, 3}},
        {{BL_TRI, {0, 2, 1}}, {BL_TRI, {0, 1, 3}}, {BL_TRI, {1, 2, 3}}, {BL_TRI, {0, 3, 2}}},
        {10, 24}},
    [BL_PYRAMID] = {"pyramid", 5, 8, 5,
        {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {0, 4}, {1, 4}, {2, 4}, {3, 4}},
        {{BL_QUAD, {0, 3, 2, 1}}, {BL_TRI, {0, 1, 4}}, {BL_TRI, {1, 2, 4}}, {BL_TRI, {2, 3, 4}}, {BL_TRI, {3, 0, 4}}},
        {14, 27}},
    [BL_WEDGE] = {"wedge", 6, 9, 5,
        {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}},
        {{BL_TRI, {0, 2, 1}}, {BL_TRI, {3, 4, 5}},
         {BL_QUAD, {0, 1, 4, 3}}, {BL_QUAD, {1, 2, 5, 4}}, {BL_QUAD, {2, 0, 3, 5}}},
        {13, 26}},
    [BL_HEX] = {"hexahedron", 8, 12, 6,
        {{0, 1}, {1, 2}, {2, 3}, {3, 0}, {4, 5}, {5, 6}, {6, 7}, {7, 4}, {0, 4}, {1, 5}, {2, 6}, {3, 7}},
        {{BL_QUAD, {0, 3, 2, 1}}, {BL_QUAD, {4, 5, 6, 7}}, {BL_QUAD, {0, 1, 5, 4}},
         {BL_QUAD, {1, 2, 6, 5}}, {BL_QUAD, {2, 3, 7, 6}}, {BL_QUAD, {3, 0, 4, 7}}},
        {12, 25}},
};
/* clang-format on */

int bl_shape_midside(bl_shape shape, int a, int b)
{
    const bl_topology *topology = &BL_TOPOLOGY[shape];
    for (int e = 0; e < topology->edges; e++) {
        const int *ends = topology->edge[e];
        if ((ends[0] == a && ends[1] == b) || (ends[0] == b && ends[1] == a))
            return topology->corners + e;
    }
    return -1;
}
