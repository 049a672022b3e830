/* Several meshes in one case. A blade of 4 x 4 x 20 mm, in mm, stands on a disc of 12 x 12 x 10 mm, in metres. */
#include "support/block.h"

#include "model/finer_space.h"
#include "model/space.h"

#define BLADE "<mesh file='blade.msh' unit='mm'/>"
#define NAMED_BLADE "<mesh name='blade' file='blade.msh' unit='mm'/>"
#define DISC "<mesh name='disc' file='disc.msh' unit='m'/>"
#define POINT "<point name='p'><temperature value='300 K'/></point>"

static void put_meshes(trial *t)
{
    put_card(t, "");
    put_block(t, (block){{2, 2, 4}, bl_vec_of(4, 4, 20), bl_vec_of(-2, -2, 100), .upper = BL_TET});
    put(t, "blade.msh", content(t, "mesh.msh"));
    put_block(t, (block){{3, 3, 2}, bl_vec_of(0.012, 0.012, 0.01), bl_vec_of(-0.006, -0.006, 0.09)});
    put(t, "disc.msh", content(t, "mesh.msh"));
}

static bl_status try_read(trial *t, const char *meshes, const char *body, bl_case **job, bl_space **space)
{
    t->mesh = meshes;
    const char *path = put_case(t, text_of(t, "%s" POINT, body));
    BL_TRY(bl_case_read(&(bl_reader){t->pool, t->units}, path, &(bl_names){0}, &t->log, job, &t->err));
    BL_TRY(bl_case_check_files(*job, &t->err));
    return bl_space_of_case(t->pool, *job, NULL, &t->log, space, &t->err);
}

static const bl_space *read_all(trial *t, const char *meshes, const char *body)
{
    bl_space *space = NULL;
    assert_ok(t, try_read(t, meshes, body, &(bl_case *){NULL}, &space));
    return space;
}

#define assert_not_read(t, meshes, body, part)                                                                         \
    assert_rejects(t, try_read(t, meshes, body, &(bl_case *){NULL}, &(bl_space *){NULL}), part)

static double square_mm(trial *t, const bl_space *space, const char *name)
{
    return 1e6 * set_area(t, space, name);
}

static void assert_is_whole_disc(trial *t, const bl_space *space)
{
    const bl_mesh *mesh = space->mesh;
    const bl_set *disc = NULL;
    bl_set of_elements = {0};
    assert_int_equal(bl_mesh_find_set(mesh, "disc", &disc), 1);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bool below = bl_element_centre(mesh, &mesh->elements.at[e]).z < 0.1;
        assert_int_equal(mesh->elements.at[e].body >= mesh->first_bodies, below);
        of_elements.elements.count += below;
    }
    assert_int_equal(disc->elements.count, of_elements.elements.count);
    of_elements.elements = disc->elements;
    assert_ok(t, bl_set_complete(t->pool, mesh, &of_elements, &t->err));
    assert_int_equal(disc->nodes.count, of_elements.nodes.count);
    assert_close(square_mm(t, space, "disc"), 768, 1e-9);
}

static void meshes_keep_their_own_nodes_units_and_numbers(void **state)
{
    trial *t = *state;
    put_meshes(t);
    const bl_mesh *blade = read_all(t, BLADE, "")->mesh;
    const bl_mesh *disc = read_all(t, "<mesh file='disc.msh' unit='m'/>", "")->mesh;
    const bl_space *space = read_all(t, BLADE DISC, "");
    const bl_mesh *mesh = space->mesh;
    assert_true(warned(t, "the case has 2 meshes"));
    assert_true(mesh->bodies == 2 && mesh->first_bodies == 1 && blade->first_bodies == 1);
    assert_int_equal(mesh->nodes.count, blade->nodes.count + disc->nodes.count);
    assert_close(bl_space_extent(space).volume, 1760e-9, 1e-9);
    assert_is_whole_disc(t, space);
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        const bl_mesh *own = element->body ? disc : blade;
        assert_string_equal(bl_element_part(mesh, e) ? bl_element_part(mesh, e) : "", element->body ? "disc" : "");
        for (int i = 0; i < element->nodes; i++)
            assert_int_equal(bl_node_tag(mesh, element->node[i]),
                             bl_node_tag(own, bl_mesh_nearest_node(own, mesh->nodes.at[element->node[i]])));
    }
    read_all(t, BLADE DISC, "<tie on='z0' to='disc.z1'/>");
    assert_int_equal(bl_log_warnings(&t->log), 0);
}

static void tied_nodes_of_a_further_mesh_follow_their_masters(void **state)
{
    trial *t = *state;
    put_meshes(t);
    const bl_mesh *mesh = read_all(t, "<mesh file='disc.msh' unit='m'/>" NAMED_BLADE, "")->mesh;
    assert_true(mesh->ties.count > 0);
    for (const bl_tie *tie = mesh->ties.at; tie < mesh->ties.at + mesh->ties.count; tie++) {
        bl_vec position = {{0}};
        for (int i = 0; i < tie->masters; i++)
            position = bl_step(position, tie->weight[i], mesh->nodes.at[tie->master[i]]);
        assert_near(bl_distance(position, mesh->nodes.at[tie->node]), 0, 1e-12);
    }
}

static void a_bare_name_never_picks_among_meshes(void **state)
{
    trial *t = *state;
    put_meshes(t);
    const bl_space *space = read_all(t, BLADE DISC, "");
    assert_close(square_mm(t, space, "z1"), 16, 1e-9);
    assert_close(square_mm(t, space, "Disc.Z1"), 144, 1e-9);
    assert_not_read(t, BLADE DISC, "<surface name='a' on='Z1'/>", "in full: 'z1', 'disc.z1'");
    assert_not_read(t, NAMED_BLADE DISC, "<surface name='a' on='z1'/>", "in full: 'blade.z1', 'disc.z1'");
    assert_not_read(t, BLADE DISC, "<surface name='a' on='disc.z2'/>", "none of the meshes has a set named 'disc.z2'");
    space = read_all(t, NAMED_BLADE, "");
    assert_close(square_mm(t, space, "z1") + square_mm(t, space, "blade.z1"), 32, 1e-9);
}

static void span_and_side_are_those_of_the_first_mesh(void **state)
{
    trial *t = *state;
    put_meshes(t);
    const bl_space *space = read_all(t, BLADE DISC,
                                     "<rotor axis='1 0 0' origin='0 0 0 mm'/><surface name='hub' span='0 25 %'/>"
                                     "<surface name='skin' side='outside'/>"
                                     "<surface name='rim' on='disc' side='outside'/>"
                                     "<surface name='both' plane='0 0 100 mm' normal='0 0 1'/>"
                                     "<surface name='seat' on='disc' plane='0 0 100 mm' normal='0 0 1'/>"
                                     "<surface name='top' on='disc' flood='0.5 0.3 100.1 mm'/>");
    assert_close(square_mm(t, space, "hub"), 16 + 80, 1e-9);
    assert_close(square_mm(t, space, "skin"), 352, 1e-9);
    assert_close(square_mm(t, space, "rim"), 768, 1e-9);
    assert_close(square_mm(t, space, "both"), 160, 1e-9);
    assert_close(square_mm(t, space, "seat"), 144, 1e-9);
    assert_close(square_mm(t, space, "top"), 144, 1e-9);
}

static void each_mesh_takes_its_own_material_and_loads(void **state)
{
    trial *t = *state;
    put_meshes(t);
    put(t, "plain.xml", content(t, "card.xml"));
    put_card(t, "<conductivity>temperature [K],conductivity [W/(m K)]\n293,10</conductivity>");
    t->mesh = BLADE DISC;
    t->material = "<material card='plain.xml'/><material card='card.xml' on='disc'/>";
    const bl_results *results = solve(t, "<probe name='a' at='0 0 120 mm'/><probe name='b' at='5 5 100 mm'/>"
                                         "<point name='p'><temperature on='z0 disc.z0' value='300 K'/>"
                                         "<heat-flux on='z1 disc.z1' value='1e5 W/m2'/></point>");
    assert_close(at_probe(t, results, 0).temperature, 400, 1e-6);
    assert_close(at_probe(t, results, 1).temperature, 400, 1e-6);
    results = solve(t, "<probe name='a' at='0 0 95 mm'/><point name='p'><temperature on='z0' value='300 K'/>"
                       "<temperature on='disc' value='700 K'/></point>");
    assert_close(at_probe(t, results, 0).temperature, 700, 1e-9);
}

static void subdivision_keeps_the_meshes_apart(void **state)
{
    trial *t = *state;
    bl_space *finer = NULL;
    bl_size_target target = {.centre = bl_vec_of(0.002, 0.002, 0.1), .radius = 0.001, .size = 0.002};
    put_meshes(t);
    const bl_space *space = read_all(t, BLADE DISC, "");
    assert_ok(t, bl_space_subdivide(t->pool, space, &(bl_size_targets){&target, 1, 1}, 100000, &finer, &t->err));
    assert_true(finer->mesh->elements.count > space->mesh->elements.count && finer->mesh->first_bodies == 1);
    assert_is_whole_disc(t, finer);
    assert_close(square_mm(t, finer, "disc.z1"), 144, 1e-9);
}

static void put_script(trial *t, const char *name, const char *parameter)
{
    put(t, name,
        text_of(t,
                "SetFactory(\"OpenCASCADE\");\nDefineConstant[ %s = 1 ];\nBox(1) = {0, 0, 0, %s, 10, 10};\n"
                "MeshSize{:} = 10;\n",
                parameter, parameter));
}

static bl_index nodes_near(const bl_mesh *mesh, bl_vec centre)
{
    bl_index count = 0;
    for (bl_index n = 0; n < mesh->nodes.count; n++)
        count += bl_distance(mesh->nodes.at[n], centre) < 0.003;
    return count;
}

static void scripts_share_the_parameters_and_are_refined_where_they_are_placed(void **state)
{
    trial *t = *state;
    bl_case *job = NULL;
    bl_space *space = NULL, *finer = NULL;
    bl_size_target target = {.centre = bl_vec_of(0.04, 0.02, 0), .radius = 0.002, .size = 0.002};
    put_meshes(t);
    put_script(t, "a.geo", "a");
    put_script(t, "b.geo", "b");
    assert_ok(t, try_read(t,
                          "<mesh file='a.geo' unit='mm'/><mesh name='disc' file='b.geo' unit='mm'>"
                          "<transform rotate='90 deg' about='0 0 1' shift='50 0 0 mm'/></mesh>",
                          "<parameter name='a' value='10'/><parameter name='b' value='20'/>"
                          "<parameter name='c' value='30'/>",
                          &job, &space));
    assert_close(bl_space_extent(space).volume, 3000e-9, 1e-9);
    assert_near(bl_distance(bl_mesh_box(space->mesh).high, bl_vec_of(0.05, 0.02, 0.01)), 0, 1e-12);
    assert_true(warned(t, "parameter 'c'") && !warned(t, "parameter 'a'") && !warned(t, "parameter 'b'"));
    assert_true(space->mesh->remeshable && space->mesh->generated);
    assert_ok(t, bl_space_remesh(t->pool, job, &(bl_size_targets){&target, 1, 1}, &t->log, &finer, &t->err));
    assert_true(nodes_near(finer->mesh, target.centre) > 5 * nodes_near(space->mesh, target.centre));
}

static void a_generated_mesh_has_no_numbers_beside_one_that_has(void **state)
{
    trial *t = *state;
    put_meshes(t);
    put_script(t, "b.geo", "b");
    const bl_mesh *mesh =
        read_all(t, BLADE "<mesh name='disc' file='b.geo' unit='mm'/>", "<parameter name='b' value='20'/>")->mesh;
    assert_false(mesh->generated || mesh->remeshable || diagnosed(t, "parameter-unused"));
    for (bl_index e = 0; e < mesh->elements.count; e++) {
        const bl_element *element = &mesh->elements.at[e];
        assert_int_equal(bl_element_tag(mesh, e) == BL_NO_TAG, element->body == 1);
        assert_int_equal(bl_node_tag(mesh, element->node[0]) == BL_NO_TAG, element->body == 1);
    }
}

static void faults_of_further_meshes_are_named(void **state)
{
    static const char *const MESHES[][2] = {
        {"<mesh file='disc.msh' unit='m'/>", "give this one a name"},
        {DISC "<mesh name='DISC' file='disc.msh' unit='m'/>", "is also named 'DISC'"},
        {"<mesh name='a.b' file='disc.msh' unit='m'/>", "'a.b' cannot name a mesh"},
        {"<mesh name='' file='disc.msh' unit='m'/>", "cannot name a mesh"},
        {"<mesh name='lower' file='disc.msh' unit='m'/>", "also that of the set 'lower'"},
        {"<mesh name='disc' file='none.msh' unit='m'/>", "none.msh"},
        {"<mesh name='disc' file='disc.msh' unit='m' order='as-is'/>", "disc.msh is kept linear"},
        {"<mesh name='disc' file='disc.msh' unit='m' size='1 mm'/>", "element sizes apply only"},
        {"<mesh name='disc' file='disc.msh' unit='m' joints='some'/>", "some"},
        {"<mesh name='disc' file='disc.msh' unit='m'><adapt/></mesh>", "move it into the first <mesh>"},
        {"<mesh name='disc' file='disc.msh' unit='m'><transform scale='2'/></mesh>", "remove 'scale'"},
        {"<mesh name='disc' file='disc.msh' unit='m'><transform rotate='1 deg'/></mesh>", "go together"},
    };
    trial *t = *state;
    put_meshes(t);
    for (int i = 0; i < BL_COUNT(MESHES); i++)
        assert_not_read(t, text_of(t, BLADE "%s", MESHES[i][0]), "", MESHES[i][1]);
}

static void the_command_shows_and_records_every_mesh(void **state)
{
    trial *t = *state;
    put_meshes(t);
    t->mesh = BLADE DISC;
    put_case(t, POINT);
    assert_int_equal(COMMAND(t, "mesh", "case.xml", "-o", "faces.html"), 0);
    assert_holds(content(t, "stdout"), "disc.msh, named disc");
    assert_holds(content(t, "stdout"), "disc.z1");
    assert_int_equal(COMMAND(t, "run", "case.xml", "-o", "out"), 0);
    assert_holds(content(t, "out/summary.json"), "disc.msh\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(meshes_keep_their_own_nodes_units_and_numbers),
        TRIAL(tied_nodes_of_a_further_mesh_follow_their_masters),
        TRIAL(a_bare_name_never_picks_among_meshes),
        TRIAL(span_and_side_are_those_of_the_first_mesh),
        TRIAL(each_mesh_takes_its_own_material_and_loads),
        TRIAL(subdivision_keeps_the_meshes_apart),
        TRIAL(scripts_share_the_parameters_and_are_refined_where_they_are_placed),
        TRIAL(a_generated_mesh_has_no_numbers_beside_one_that_has),
        TRIAL(faults_of_further_meshes_are_named),
        TRIAL(the_command_shows_and_records_every_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
