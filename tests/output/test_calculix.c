/* The decks, run through CalculiX, give our temperatures, displacements and stresses. */
#include "support/block.h"

#include <stdlib.h>

enum { FIRST_COLUMN = 13, WIDTH = 12 };

/* The values of each node in the last output of that name. */
static const double *read_frd(trial *t, const char *job, const char *name, bl_index nodes, int components)
{
    const char *text = content(t, text_of(t, "%s.frd", job)), *heading = text_of(t, "\n -4  %s", name), *line = text;
    for (const char *next = strstr(text, heading); next; next = strstr(next + 1, heading))
        line = next;
    double *values = room(t, nodes * components, sizeof *values);
    for (bl_index n = 0; n < nodes; n++) {
        line = strstr(line + 1, "\n -1");
        if (!line)
            stop("%s.frd has too few values of %s", job, name);
        for (int c = 0; c < components; c++)
            values[n * components + c] =
                strtod(text_of(t, "%.*s", WIDTH, line + 1 + FIRST_COLUMN + (ptrdiff_t)c * WIDTH), NULL);
    }
    return values;
}

/* Our last point, and CalculiX's. */
typedef struct {
    const bl_mesh *mesh;
    const bl_point_result *ours;
    const double *kelvin, *move, *stress;
} both;

static both solve_both(trial *t, const char *body)
{
    const bl_results *found = solve(t, body);
    const bl_model *model = found->model;
    const bl_index nodes = model->body.mesh->nodes.count;
    both result = {model->body.mesh, &found->solution->point[model->job->points.count - 1]};
    assert_int_equal(COMMAND(t, "export", "case.xml", "--to", "calculix", "-o", "."), 0);
    if (model->conducts) {
        assert_int_equal(PROGRAM(t, "ccx", "-i", "heat"), 0);
        result.kelvin = read_frd(t, "heat", "NDTEMP", nodes, 1);
    }
    const bool from_rest = model->body.joints.points.count && model->job->points.count > 1;
    const char *job = from_rest ? text_of(t, "stress-%d", (int)model->job->points.count) : "stress";
    assert_int_equal(PROGRAM(t, "ccx", "-i", job), 0);
    result.move = read_frd(t, job, "DISP", nodes, 3);
    result.stress = read_frd(t, job, "STRESS", nodes, BL_VOIGT);
    return result;
}

static void assert_same_motion(const both *result)
{
    const bl_point_result *ours = result->ours;
    for (bl_index n = 0; n < result->mesh->nodes.count; n++) {
        if (result->kelvin)
            assert_near(result->kelvin[n], ours->thermal.temperature[n], 1.0);
        for (int axis = 0; axis < 3; axis++)
            assert_near(BL_MM * result->move[3 * n + axis], ours->elastic.displacement[n].at[axis],
                        0.005 * ours->displacement_max);
    }
}

static const char *spinning_and_hot(trial *t, const char *supports, const char *more_loads)
{
    return text_of(t,
                   "%s<rotor axis='1 0.2 0' origin='0 0 -300 mm'/>"
                   "<point name='cold' speed='3000 rpm'><temperature value='400 K'/></point>"
                   "<point name='hot' speed='12000 rpm'><convection on='x0' htc='3000 W/m2K' temperature='1400 K'/>"
                   "<heat-flux on='y1' value='50 kW/m2'/><temperature on='x1' value='900 K'/>"
                   "<pressure on='y1' value='0.5 MPa'/>%s</point>",
                   supports, more_loads);
}

static void compare(trial *t, const char *supports, const char *more_loads)
{
    const both result = solve_both(t, spinning_and_hot(t, supports, more_loads));
    const bl_tensor *ours = result.ours->elastic.stress;
    const double peak = bl_von_mises(&ours[result.ours->most_stressed]);
    assert_same_motion(&result);
    for (bl_index n = 0; n < result.mesh->nodes.count; n++) {
        /* Where the flux meets the fixed temperature the gradient is singular, and each program extrapolates a brick's
         * stress in its own way: they differ by up to 6% there. */
        const bl_vec at = result.mesh->nodes.at[n];
        const bool singular = result.mesh->elements.at[0].shape == BL_HEX && at.x > 2.2e-3 && at.y > 2.6e-3;
        if (at.z > 0.009 && !singular)
            assert_near(BL_MPA * result.stress[BL_VOIGT * n + BL_ZZ], ours[n].at[BL_ZZ], 0.02 * peak);
    }
}

static void a_tilted_crystal_on_expanding_and_planar_supports(void **state)
{
    trial *t = *state;
    put_block(t, (block){{3, 3, 8}, {{3, 4, 24}}, .lower = BL_TET, .jitter = 0.1});
    t->material = "<material card='cmsx-4'><orientation bunge='20 15 50 deg'/></material>";
    compare(t, "<support on='z0' fix='x y z' expands='yes'/><support on='z1' planar='z'/>", "");
}

static void bricks_and_wedges_on_frictionless_supports(void **state)
{
    trial *t = *state;
    put_block(t, (block){{4, 3, 8}, {{3, 4, 24}}, .lower = BL_HEX, .upper = BL_WEDGE});
    compare(t, "<support on='z0 x1 y0' fix='normal'/>", "");
}

static const char *const BOTH_ORDERS[] = {"<mesh file='mesh.msh' unit='mm'/>",
                                          "<mesh file='mesh.msh' unit='mm' order='as-is'/>"};

/* Their stress is not compared: the elements that stand in for them have mesh errors of their own. */
static void pyramids_move_and_conduct_alike(void **state)
{
    trial *t = *state;
    put_block(t, (block){{4, 3, 8}, {{3, 4, 24}}, .lower = BL_HEX, .upper = BL_PYRAMID});
    for (int i = 0; i < BL_COUNT(BOTH_ORDERS); i++) {
        t->mesh = BOTH_ORDERS[i];
        const both result = solve_both(t, spinning_and_hot(t, "<support on='z0 x1 y0' fix='normal'/>", ""));
        assert_same_motion(&result);
    }
}

static void pyramids_beside_bricks_pass_the_patch_test(void **state)
{
    trial *t = *state;
    put_block(t, (block){{2, 2, 2}, {{3, 4, 5}}, .lower = BL_HEX, .upper = BL_PYRAMID});
    for (int i = 0; i < BL_COUNT(BOTH_ORDERS); i++) {
        t->mesh = BOTH_ORDERS[i];
        const both result =
            solve_both(t, "<support on='x0 y0 z0' fix='normal'/><point name='p'>"
                          "<pressure on='x1' value='10 MPa'/><pressure on='z1' value='30 MPa'/></point>");
        for (bl_index n = 0; n < result.mesh->nodes.count; n++) {
            /* CalculiX extrapolates to the nodes with weights of five figures. */
            assert_close(result.stress[BL_VOIGT * n + BL_XX], -10.0, 1e-4);
            assert_close(result.stress[BL_VOIGT * n + BL_ZZ], -30.0, 1e-4);
        }
    }
}

static void each_side_of_a_pyramid_takes_its_own_pressure(void **state)
{
    trial *t = *state;
    put(t, "one.inp",
        "*NODE\n1,0,0,0\n2,4,0,0\n3,4,4,0\n4,0,4,0\n5,2,2,3\n*ELEMENT, TYPE=C3D5\n1,1,2,3,4,5\n"
        "*NSET, NSET=base\n1,2,3,4\n*NSET, NSET=a\n1,2,5\n*NSET, NSET=b\n2,3,5\n*NSET, NSET=c\n3,4,5\n"
        "*NSET, NSET=d\n4,1,5\n");
    t->mesh = "<mesh file='one.inp' unit='mm' order='as-is'/>";
    const both result = solve_both(t, "<support on='base' fix='x y z'/><point name='p'><pressure on='a' value='1 MPa'/>"
                                      "<pressure on='b' value='2 MPa'/><pressure on='c' value='4 MPa'/>"
                                      "<pressure on='d' value='8 MPa'/></point>");
    assert_same_motion(&result);
}

static void radiation(void **state)
{
    trial *t = *state;
    put_block(t, (block){{3, 3, 8}, {{3, 4, 24}}, .lower = BL_TET});
    compare(t, "<support on='z0 x1 y0' fix='normal'/>",
            "<radiation on='x0 y0' emissivity='0.8' surroundings='1900 K'/>");
    assert_holds(content(t, "heat-2.inp"), ",R");
}

/* The coating is a sixth of the mass, and radiates on one face of two. */
static void a_coating_resists_heat_and_adds_mass(void **state)
{
    trial *t = *state;
    put_block(t, (block){{3, 3, 8}, {{3, 4, 24}}, .lower = BL_TET});
    compare(t, "<support on='z0 x1 y0' fix='normal'/><coating on='x0 y1' card='7ysz' thickness='0.5 mm'/>",
            "<radiation on='x0 y0' emissivity='0.8' surroundings='1900 K'/>");
    assert_holds(content(t, "heat-2.inp"), "** Coated faces");
}

/* One block on another, meshed unlike. They meet at z = 4, in the surfaces a and b. */
static void put_two_blocks(trial *t)
{
    put(t, "two.geo",
        "SetFactory(\"OpenCASCADE\");\nBox(1) = {0, 0, 0, 4, 4, 4};\nBox(2) = {0, 0, 4, 4, 4, 4};\n"
        "MeshSize{PointsOf{Volume{1};}} = 1.5;\nMeshSize{PointsOf{Volume{2};}} = 1.1;\n"
        "Physical Volume(\"both\") = {1, 2};\nPhysical Surface(\"base\") = {5};\nPhysical Surface(\"a\") = {6};\n"
        "Physical Surface(\"b\") = {11};\nPhysical Surface(\"top\") = {12};\nPhysical Surface(\"side\") = {3, 9};\n");
    t->mesh = "<mesh file='two.geo' unit='mm'/>";
}

#define HEATED_FROM_THE_TOP                                                                                            \
    "<temperature on='base' value='300 K'/><convection on='top' htc='5000 W/m2K' temperature='400 K'/>"

static void a_tie_under_a_force_and_a_pull(void **state)
{
    trial *t = *state;
    put_two_blocks(t);
    const both result = solve_both(
        t, "<tie on='b' to='a'/><support on='base' fix='x z'/><support on='side' fix='y'/>"
           "<rotor axis='1 0 0' origin='0 0 -300 mm'/><pull on='top' mass='10 g' radius='330 mm'/>"
           "<point name='p' speed='10000 rpm'>" HEATED_FROM_THE_TOP "<force on='top' value='200 0 0 N'/></point>");
    assert_same_motion(&result);
}

static void displacements_change_from_point_to_point(void **state)
{
    trial *t = *state;
    put_two_blocks(t);
    const both result = solve_both(
        t, "<tie on='b' to='a'/><support on='base' fix='x z'/>"
           "<point name='first'><displacement on='top' z='0.02 mm'/><displacement on='side' y='0 mm'/>"
           "<force on='top' value='900 0 0 N'/></point>"
           "<point name='second'><displacement on='top' z='-0.01 mm'/><displacement on='side' y='0.004 mm'/></point>");
    assert_same_motion(&result);
}

static void a_sector_with_unlike_cuts(void **state)
{
    trial *t = *state;
    put(t, "sector.geo",
        "SetFactory(\"OpenCASCADE\");\nRectangle(1) = {0, 20, 0, 4, 10};\n"
        "made[] = Extrude {{1, 0, 0}, {0, 0, 0}, Pi / 9} { Surface{1}; };\n"
        "MeshSize{PointsOf{Surface{1};}} = 2;\nMeshSize{PointsOf{Surface{made[0]};}} = 3;\n"
        "Physical Volume(\"all\") = {made[1]};\nPhysical Surface(\"low\") = {1};\nPhysical Surface(\"high\") = "
        "{made[0]};\n"
        "Physical Surface(\"bore\") = {made[2]};\nPhysical Surface(\"rim\") = {made[4]};\n"
        "Physical Surface(\"front\") = {made[5]};\n");
    t->mesh = "<mesh file='sector.geo' unit='mm'/>";
    const both result = solve_both(t, "<cyclic on='low' to='high' sectors='18'/><rotor axis='1 0 0' origin='0 0 0 mm'/>"
                                      "<support on='front' fix='x'/><support at='2 24.6 4.3 mm' fix='z'/>"
                                      "<point name='p' speed='60000 rpm'><temperature on='bore' value='300 K'/>"
                                      "<convection on='rim' htc='3000 W/m2K' temperature='500 K'/></point>");
    assert_same_motion(&result);
}

/* The upper block is held up by contact alone, and dragged over the lower. */
static void sliding_contact_with_friction_and_a_conductance(void **state)
{
    trial *t = *state;
    put_two_blocks(t);
    const both result = solve_both(t, "<contact name='c' on='b' to='a' friction='0.2' conductance='4000 W/m2K'/>"
                                      "<support on='base' fix='x y z'/><support on='side' fix='y'/>"
                                      "<point name='p'>" HEATED_FROM_THE_TOP "<force on='top' value='0 0 -3 kN'/>"
                                      "<displacement on='top' x='0.03 mm'/></point>"
                                      "<point name='back' like='p'><displacement on='top' x='-0.02 mm'/></point>");
    assert_same_motion(&result);
}

static void an_interference(void **state)
{
    trial *t = *state;
    put_two_blocks(t);
    const both result = solve_both(t, "<contact name='c' on='b' to='a' friction='0' gap='-0.01 mm'/>"
                                      "<support on='base top' fix='x y z'/><point name='p'/>");
    assert_same_motion(&result);
}

/* Spin takes about half of this beam's deflection away. */
static void stiffening(void **state)
{
    trial *t = *state;
    put_block(t, (block){{1, 1, 12}, {{2, 2, 50}}});
    const both result =
        solve_both(t, "<support on='z0' fix='x y z'/><rotor axis='1 0 0' origin='1 1 -300 mm' stiffening='yes'/>"
                      "<point name='p' speed='6000 rpm'><force on='z1' value='1 1 0 N'/></point>");
    assert_same_motion(&result);
}

static void a_tie_that_is_fixed_at_one_point_only_is_refused(void **state)
{
    trial *t = *state;
    put_two_blocks(t);
    put_case(t, "<tie on='b' to='a'/><point name='p'>" HEATED_FROM_THE_TOP "</point>"
                "<point name='q'><temperature on='side' value='300 K'/></point>");
    assert_int_equal(COMMAND(t, "export", "case.xml", "--to", "calculix", "-o", "deck"), 2);
    assert_holds(content(t, "stderr"), "separate cases");
}

static void an_unknown_program_is_refused(void **state)
{
    trial *t = *state;
    put_block(t, (block){{1, 1, 1}, {{1, 1, 1}}});
    put_case(t, HELD "<point name='p'/>");
    assert_int_equal(COMMAND(t, "export", "case.xml", "--to", "abaqus", "-o", "deck"), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_tilted_crystal_on_expanding_and_planar_supports),
        TRIAL(bricks_and_wedges_on_frictionless_supports),
        TRIAL(pyramids_move_and_conduct_alike),
        TRIAL(pyramids_beside_bricks_pass_the_patch_test),
        TRIAL(each_side_of_a_pyramid_takes_its_own_pressure),
        TRIAL(radiation),
        TRIAL(a_coating_resists_heat_and_adds_mass),
        TRIAL(a_tie_under_a_force_and_a_pull),
        TRIAL(displacements_change_from_point_to_point),
        TRIAL(a_sector_with_unlike_cuts),
        TRIAL(sliding_contact_with_friction_and_a_conductance),
        TRIAL(an_interference),
        TRIAL(stiffening),
        TRIAL(a_tie_that_is_fixed_at_one_point_only_is_refused),
        TRIAL(an_unknown_program_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
