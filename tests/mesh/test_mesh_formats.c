/* Abaqus, Ansys, Nastran and universal files. The samples are made up, in each program's layout. */
#include "support/trial.h"

#include "model/space.h"

#define SAMPLE(name) SOURCE_DIR "/tests/samples/" name

static bl_status try_mesh(trial *t, const char *path, bl_space **space)
{
    t->log = (bl_log){.pool = t->pool};
    return bl_space_read(t->pool, &(bl_mesh_source){.path = path, .options.metres = 1.0}, &(bl_surface_list){0},
                         &t->log, space, &t->err);
}

static const bl_space *read_mesh(trial *t, const char *path)
{
    bl_space *space = NULL;
    assert_ok(t, try_mesh(t, path, &space));
    return space;
}

static void abaqus_instances_are_placed_and_keep_their_sets(void **state)
{
    trial *t = *state;
    const bl_space *space = read_mesh(t, SAMPLE("inp/assembly.inp"));
    const bl_box box = bl_mesh_box(space->mesh);
    assert_close(bl_space_extent(space).volume, 2.5, 1e-12);
    assert_near(bl_distance(box.high, bl_vec_of(3, 1, 6)), 0, 1e-12);
    assert_close(set_area(t, space, "Tops"), 2, 1e-12);
    assert_close(set_area(t, space, "right.hot side"), 1, 1e-12);
    assert_close(set_area(t, space, "Left.Floor"), 1, 1e-12);
    assert_close(set_area(t, space, "Slope"), sqrt(2.0), 1e-12);
    assert_close(set_area(t, space, "Skin"), 3 + sqrt(2.0), 1e-12);
    assert_close(set_area(t, space, "Ramp.Every"), 3 + sqrt(2.0), 1e-12);
    assert_close(set_area(t, space, "Ramp-1.Lid") + set_area(t, space, "lid"), 1, 1e-12);
    assert_true(noted(t, "is taken as a tie of 'Left.Floor' to 'Right.Floor'"));
}

/* Abaqus/CAE writes a face's nodes and the elements behind it under one name. */
static void a_set_of_nodes_does_not_grow_by_its_elements(void **state)
{
    trial *t = *state;
    put(t, "nodes.txt", "1,0,0,0\n2,1,0,0\n3,0,1,0\n4,0,0,1\n");
    const bl_space *space = read_mesh(t, put(t, "a.inp",
                                             "*NODE\n*INCLUDE,INPUT=nodes.txt\n*ELEMENT,TYPE=C3D4,ELSET=root\n1,1,2,3,"
                                             "4\n*NSET,NSET=ROOT\n1,2,3\n*NSET,NSET=all,GENERATE\n1,999999999\n"));
    assert_int_equal(space->mesh->sets.at[0].nodes.count, 6);
    assert_int_equal(space->mesh->sets.at[1].nodes.count, 10);
}

/* Each node's number is 100 + x + 10 y + 20 z within its part, and the second instance stands 5 along x. */
static void nodes_and_elements_keep_the_numbers_of_their_instance(void **state)
{
    trial *t = *state;
    const bl_mesh *mesh =
        read_mesh(t, put(t, "a.inp",
                         "*PART,NAME=p\n*NODE\n100,0,0,0\n101,1,0,0\n110,0,1,0\n120,0,0,1\n*ELEMENT,TYPE=C3D4\n"
                         "7,100,101,110,120\n*END PART\n*INSTANCE,NAME=near,PART=p\n*END INSTANCE\n"
                         "*INSTANCE,NAME=far,PART=p\n5,0,0\n*END INSTANCE\n"))
            ->mesh;
    int added = 0;
    for (bl_index n = 0; n < mesh->nodes.count; n++) {
        const bl_vec at = mesh->nodes.at[n];
        if (bl_node_tag(mesh, n) == BL_NO_TAG) {
            assert_null(bl_node_part(mesh, n));
            added++;
            continue;
        }
        assert_int_equal(bl_node_tag(mesh, n), lround(100 + fmod(at.x, 5) + 10 * at.y + 20 * at.z));
        assert_string_equal(bl_node_part(mesh, n), at.x > 2 ? "far" : "near");
    }
    assert_int_equal(added, 12);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        assert_int_equal(bl_element_tag(mesh, e), 7);
        assert_string_equal(bl_element_part(mesh, e),
                            bl_element_centre(mesh, &mesh->elements.at[e]).x > 2 ? "far" : "near");
    }
}

static void workbench_input_is_read(void **state)
{
    trial *t = *state;
    const bl_space *space = read_mesh(t, SAMPLE("cdb/workbench.dat"));
    assert_close(bl_space_extent(space).volume, 2, 1e-12);
    assert_close(set_area(t, space, "root"), 1, 1e-12);
    assert_string_equal(space->mesh->sets.at[1].name, "MAT7");
    assert_true(warned(t, "CP, contact element 170"));
}

static void nastran_frames_and_field_widths_are_read(void **state)
{
    trial *t = *state;
    const bl_space *space = read_mesh(t, SAMPLE("bdf/frames.bdf"));
    const bl_box box = bl_mesh_box(space->mesh);
    assert_close(bl_space_extent(space).volume, 2, 1e-9);
    assert_near(bl_distance(box.low, bl_vec_of(0, 0, 10)) + bl_distance(box.high, bl_vec_of(2, 2, 11)), 0, 1e-9);
    assert_close(set_area(t, space, "SET7") + set_area(t, space, "SPC8") + set_area(t, space, "5"), 6, 1e-9);
    assert_true(warned(t, "RBE2") && warned(t, "left-handed"));
}

static void universal_groups_are_read(void **state)
{
    trial *t = *state;
    const bl_space *space = read_mesh(t, SAMPLE("unv/groups.unv"));
    assert_close(set_area(t, space, "hot side"), 0.5, 1e-12);
    assert_close(set_area(t, space, "slope"), sqrt(0.75), 1e-12);
}

static void broken_decks_are_refused_with_their_line(void **state)
{
    trial *t = *state;
    static const char *const CASES[][3] = {
        {"a.inp", "*INCLUDE, INPUT=a.inp\n", "a.inp:1: includes go more than 16 deep"},
        {"a.inp", "*NODE\n1,0,0,0\n*INCLUDE, INPUT=gone.inp\n", "a.inp:3: cannot open"},
        {"a.inp", "*NODE\n1,0,0,x\n", "a.inp:2: 'x' is not a number"},
        {"a.inp", "*NODE\n1,0,0,0\n*ELEMENT,TYPE=C3D4\n1,1,2,3,4\n", "a.inp:4: element 1 uses node 2"},
        {"a.inp", "*ELEMENT,TYPE=C3D10\n1,1,2,3,4\n2,1,2,3,5\n3,1,2,3,6\n",
         "a.inp:2: this element does not have the 10 nodes"},
        {"a.inp", "*NSET,NSET=a,GENERATE\n1,999999999\n", "a.inp:2: ranges"},
        {"a.inp", "*NGEN\n1,9\n", "a.inp:1: *NGEN makes"},
        {"a.cdb", "ET,1,185\nEBLOCK,19,SOLID\n(19i3)\n  1  1  1  1  0  0  0  0  8  0  1  1  2\n", "cut short"},
        {"a.cdb", "EBLOCK,19,SOLID\n(19i3)\n  1  1  1  1  0  0  0  0  8  0  1  1  2\n", "a.cdb:3: no ET command"},
        {"a.bdf", "GRID,1,5,0.,0.,0.\n", "a.bdf:1: coordinate system 5"},
        {"a.bdf", "CORD2R,1,1,0.,0.,0.,0.,0.,1.\n,1.,0.,0.\nGRID,1,1\n", "through itself"},
        {"a.bdf", "GRID,1\n=,*1\n", "a.bdf:2: replicated"},
        {"a.unv", "    -1\n  2411\n1 1 1 11\n0 0 0\n", "cut short"},
        {"a.stl", "solid", "only a surface"},
        {"a.step", "nonsense", "a.step: Gmsh"},
    };
    for (int i = 0; i < BL_COUNT(CASES); i++)
        assert_rejects(t, try_mesh(t, put(t, CASES[i][0], CASES[i][1]), &(bl_space *){0}), CASES[i][2]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(abaqus_instances_are_placed_and_keep_their_sets),
        TRIAL(a_set_of_nodes_does_not_grow_by_its_elements),
        TRIAL(nodes_and_elements_keep_the_numbers_of_their_instance),
        TRIAL(workbench_input_is_read),
        TRIAL(nastran_frames_and_field_widths_are_read),
        TRIAL(universal_groups_are_read),
        TRIAL(broken_decks_are_refused_with_their_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
