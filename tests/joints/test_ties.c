/* Ties and cyclic pairs between meshes that do not match. */
#include "support/block.h"

#define NO_EXPANSION "<expansion kind='mean' datum='20 degC'>temperature [K],alpha [1/K]\n293,0</expansion>"
#define TIE "<tie on='high.z0' to='low.z1'/>"
#define PULLED "<point name='p'><pressure on='high.z1' value='-100 MPa'/></point>"
#define HELD_LOW "<support on='low.z0' fix='z'/><support fix='rigid'/>"
#define ROTOR "<rotor axis='0 0 1' origin='0 0 0 mm'/>"
#define MISSION "<mission><segment point='p' duration='1 min'/></mission>" PLAIN_LIFE

/* Keeps the sides of a 4 mm square, and makes its faces unequal trapezia. */
static bl_vec distort(bl_vec p)
{
    return bl_vec_of(p.x + 0.04 * p.x * (4 - p.x) * (p.y - 1), p.y + 0.05 * p.y * (4 - p.y), p.z);
}

static void put_stack(trial *t, bl_shape low, bl_shape high)
{
    t->mesh = "";
    add_block(t, "low", (block){{2, 3, 2}, bl_vec_of(4, 4, 5), .lower = low, .place = distort});
    add_block(t, "high", (block){{3, 4, 2}, bl_vec_of(4, 4, 5), bl_vec_of(0, 0, 5), high});
}

/* The largest departure from a pull along z. */
static double stress_error(const bl_results *results, double pull)
{
    double worst = 0.0;
    for (bl_index s = 0; s < results->model->body.mnodes.list.count; s++)
        for (int c = 0; c < BL_VOIGT; c++)
            worst =
                bl_max(worst, fabs(results->solution->point[0].elastic.stress[s].at[c] - (c == BL_ZZ ? pull : 0.0)));
    return worst / pull;
}

static void a_uniform_stress_and_flux_pass_between_any_shapes(void **state)
{
    trial *t = *state;
    static const bl_shape PAIRS[][2] = {{BL_TET, BL_TET}, {BL_HEX, BL_HEX}, {BL_HEX, BL_TET}, {BL_WEDGE, BL_PYRAMID}};
    put_card(t, NO_EXPANSION);
    for (int i = 0; i < 2 * BL_COUNT(PAIRS); i++) {
        t->solver = i % 2 ? BL_SOLVER_TWO_LEVEL : BL_SOLVER_DIRECT;
        put_stack(t, PAIRS[i / 2][0], PAIRS[i / 2][1]);
        const bl_results *results =
            solve(t, TIE HELD_LOW
                  "<point name='p'><pressure on='high.z1' value='-100 MPa'/>"
                  "<temperature on='low.z0' value='400 K'/><temperature on='high.z1' value='800 K'/></point>");
        const bl_mesh *mesh = results->model->body.mesh;
        assert_near(stress_error(results, 100e6), 0, 2e-4);
        for (bl_index n = 0; n < mesh->nodes.count; n++)
            assert_near(results->solution->point[0].thermal.temperature[n], 400 + 4e4 * mesh->nodes.at[n].z, 1e-2);
        assert_close(results->solution->point[0].thermal.heat_in, 20 * 16e-6 * 4e4, 1e-5);
        assert_int_equal(bl_log_warnings(&t->log), 0);
    }
}

static void linear_elements_pass_it_too(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, BL_TET);
    t->mesh = "<mesh name='low' file='low.msh' unit='mm' order='as-is'/><mesh name='high' file='high.msh' unit='mm' "
              "order='as-is'/>";
    assert_near(stress_error(solve(t, TIE HELD_LOW PULLED), 100e6), 0, 1e-4);
}

/* Plane strain: each side carries nu x 100 MPa x 40 mm2, though it crosses the tie. */
static void supports_that_cross_a_tie_keep_their_forces(void **state)
{
    trial *t = *state;
    put_stack(t, BL_TET, BL_HEX);
    const bl_results *results =
        solve(t, TIE "<support on='low.x0 high.x0' fix='x'/><support on='low.x1 high.x1' fix='normal'/>" HELD_LOW PULLED
                     "<probe name='a' at='0.1 1 5.1 mm'/>");
    const bl_vec *force = results->assessment->joints[0].support;
    assert_close(force[0].x, -1200, 1e-4);
    assert_close(force[1].x, 1200, 1e-4);
    assert_close(force[2].z, -1600, 1e-6);
    assert_close(at_probe(t, results, 0).stress.at[BL_XX], 30e6, 1e-3);
}

static void a_support_that_expands_does_not_open_a_tie(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, BL_TET);
    const bl_results *results =
        solve(t, TIE "<support on='low.x0 high.x0 low.x1 high.x1' fix='normal' expands='yes'/><support fix='rigid'/>"
                     "<point name='p'><temperature value='900 K'/></point>");
    assert_near(bl_von_mises(&results->solution->point[0].elastic.stress[results->solution->point[0].most_stressed]), 0,
                1e5);
}

static void four_blocks_round_one_edge_pass_a_uniform_stress(void **state)
{
    trial *t = *state;
    add_block(t, "a", (block){{2, 2, 2}, bl_vec_of(4, 4, 4)});
    add_block(t, "b", (block){{2, 3, 2}, bl_vec_of(4, 4, 4), bl_vec_of(4, 0, 0), BL_TET});
    add_block(t, "c", (block){{3, 2, 2}, bl_vec_of(4, 4, 4), bl_vec_of(4, 0, 4)});
    add_block(t, "d", (block){{2, 3, 3}, bl_vec_of(4, 4, 4), bl_vec_of(0, 0, 4), BL_WEDGE});
    const bl_results *results = solve(
        t, "<tie on='a.x1' to='b.x0'/><tie on='b.z1' to='c.z0'/><tie on='c.x0' to='d.x1'/><tie on='d.z0' to='a.z1'/>"
           "<support fix='rigid'/><point name='p'><pressure on='a.z0 b.z0 c.z1 d.z1' value='-100 MPa'/></point>");
    assert_near(stress_error(results, 100e6), 0, 1e-4);
}

/* The finer side would follow, but its temperature is given. */
static void a_body_of_given_temperature_heats_the_other(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, BL_HEX);
    const bl_results *results = solve(
        t, TIE "<point name='p'><temperature on='high' value='900 K'/><temperature on='low.z0' value='400 K'/></point>"
               "<probe name='a' at='1 1 4 mm'/>");
    assert_near(at_probe(t, results, 0).temperature, 800, 0.01);
}

static void a_tie_that_does_not_meet_is_told(void **state)
{
    trial *t = *state;
    add_block(t, "low", (block){{2, 2, 2}, bl_vec_of(4, 4, 5)});
    add_block(t, "high", (block){{3, 3, 2}, bl_vec_of(4, 4, 5), bl_vec_of(0, 0, 5.3)});
    assert_refused(t, TIE HELD_LOW PULLED, "too far apart (0.3 mm at the nearest)");
    assert_refused(t, "<tie on='high.z1' to='low.z1'/>" HELD_LOW PULLED, "they face different ways");
    assert_refused(t, "<tie on='high.z0' to='high.z0 low.z1'/>" HELD_LOW PULLED, "both have the face");
    assert_refused(t, TIE "<contact name='c' on='low.z1' to='high.z0' friction='0'/>" HELD_LOW PULLED,
                   "joins the same faces");
    assert_near(stress_error(solve(t, "<tie on='high.z0' to='low.z1' tolerance='0.4 mm'/>" HELD_LOW PULLED), 100e6), 0,
                1e-4);
    add_block(t, "askew", (block){{3, 3, 2}, bl_vec_of(4, 4, 5), bl_vec_of(2, 0, -5)});
    prepare(t, "<tie on='askew.z1' to='low.z0'/><point name='p'><convection on='low.z0 high.z1' htc='10 W/(m2 K)' "
               "temperature='400 K'/></point>");
    assert_true(warned(t, "covers only 50% of 'askew.z1' and 50% of 'low.z0'"));
    assert_true(diagnosed(t, "body-not-joined") && diagnosed(t, "heat-load-on-joint"));
}

static bl_singularity kind_at(const bl_model *model, bl_vec millimetres)
{
    bl_singularity kind = BL_REGULAR;
    for (bl_index n = 0; n < model->body.mesh->nodes.count; n++)
        if (bl_distance(model->body.mesh->nodes.at[n], bl_scale(1e-3, millimetres)) < 1e-6 &&
            model->eligible.singular[n] > kind)
            kind = model->eligible.singular[n];
    return kind;
}

static void the_edge_of_a_tie_is_singular_at_a_step_or_between_materials(void **state)
{
    trial *t = *state;
    add_block(t, "low", (block){{3, 2, 2}, bl_vec_of(6, 4, 5)});
    add_block(t, "high", (block){{4, 4, 2}, bl_vec_of(4, 4, 5), bl_vec_of(0, 0, 5)});
    const bl_model *model = prepare(t, TIE HELD_LOW PULLED MISSION);
    assert_int_equal(kind_at(model, bl_vec_of(4, 2, 5)), BL_INNER_CORNER);
    assert_int_equal(kind_at(model, bl_vec_of(0, 2, 5)), BL_REGULAR);
    model = prepare(t, "<material on='high' card='in718'/>" TIE HELD_LOW PULLED MISSION);
    assert_int_equal(kind_at(model, bl_vec_of(0, 2, 5)), BL_BONDED_EDGE);
}

/* A sector of 15 degrees from 50 to 150 mm. Its mesh leans, so the two cut faces are divided unlike. */
static bl_vec sector(bl_vec p)
{
    const double radius = 50 + 100 * (p.x + 0.15 * p.y * p.x * (1 - p.x)), angle = p.y * BL_PI / 12;
    return bl_vec_of(radius * cos(angle), radius * sin(angle), p.z);
}

#define WHEEL ROTOR "<cyclic on='y0' to='y1' sectors='24'/><symmetry on='z0'/><support fix='rigid'/>"

static void put_sector(trial *t)
{
    put_block(t, (block){{20, 10, 1}, bl_vec_of(1, 1, 2), .place = sector});
}

/* Lame's disc. The mean hoop stress is density x speed^2 x (a^2 + a b + b^2) / 3. */
static void a_sector_is_a_whole_disc(void **state)
{
    trial *t = *state;
    put_sector(t);
    for (t->solver = BL_SOLVER_DIRECT; t->solver <= BL_SOLVER_TWO_LEVEL; t->solver++) {
        const bl_results *results =
            solve(t, WHEEL "<point name='p' speed='1000 rad/s'/><probe name='a' at='100 0.01 0 mm'/>");
        const double spin = 8000 * 1e6,
                     hoop = spin * 3.3 / 8 * (0.0025 + 0.0225 + 0.0025 * 0.0225 / 0.01 - 1.9 / 3.3 * 0.01);
        assert_close(at_probe(t, results, 0).stress.at[BL_YY], hoop, 2e-3);
        assert_close(results->assessment->root.hoops.at[0].stress[0], spin * (0.0025 + 0.0075 + 0.0225) / 3, 1e-3);
        assert_int_equal(bl_log_warnings(&t->log), 0);
    }
}

/* Heat that enters beside one cut face warms the other just as much. */
static void heat_crosses_the_cut_faces(void **state)
{
    trial *t = *state;
    put_sector(t);
    const bl_results *results =
        solve(t, ROTOR "<cyclic on='y0' to='y1' sectors='24'/><surface name='strip' on='z1' box='0 -1 1 200 6 3 mm'/>"
                       "<point name='p'><heat-flux on='strip' value='1e5 W/m2'/><convection on='z0' htc='200 W/(m2 K)' "
                       "temperature='400 K'/></point>"
                       "<probe name='a' at='120 0 1 mm'/><probe name='b' at='115.9111 31.0583 1 mm'/><probe name='c' "
                       "at='118.6 18 1 mm'/>");
    assert_near(at_probe(t, results, 1).temperature, at_probe(t, results, 0).temperature, 0.1);
    assert_true(at_probe(t, results, 1).temperature > at_probe(t, results, 2).temperature + 10);
    assert_close(results->solution->point[0].thermal.heat_out, results->solution->point[0].thermal.heat_in, 1e-6);
}

/* At the centre of a solid disc both stresses are (3 + nu) / 8 x density x speed^2 x b^2. */
static void a_sector_may_reach_its_axis(void **state)
{
    trial *t = *state;
    put(t, "pie.geo",
        "SetFactory(\"OpenCASCADE\");\nCylinder(1) = {0, 0, 0, 0, 0, 2, 50, Pi / 4};\nMesh.MeshSizeMax = 4;\n"
        "Mesh.ElementOrder = 2;\nPhysical Volume(\"disc\") = {1};\n");
    t->mesh = "<mesh file='pie.geo' unit='mm'/>";
    const bl_results *results = solve(
        t, "<surface name='y0' plane='0 0 0 mm' normal='0 1 0'/><surface name='y1' plane='0 0 0 mm' normal='-1 1 0'/>"
           "<surface name='z0' plane='0 0 0 mm' normal='0 0 1'/>" ROTOR
           "<cyclic on='y0' to='y1' sectors='8'/><symmetry on='z0'/><support fix='rigid'/>"
           "<point name='p' speed='1000 rad/s'/><probe name='a' at='0.1 0.04 1 mm'/>");
    assert_close(at_probe(t, results, 0).stress.at[BL_XX], 3.3 / 8 * 8000 * 1e6 * 0.0025, 5e-3);
    assert_close(at_probe(t, results, 0).stress.at[BL_YY], 3.3 / 8 * 8000 * 1e6 * 0.0025, 5e-3);
}

static void cut_faces_that_do_not_match_are_refused_with_their_gap(void **state)
{
    trial *t = *state;
    put_sector(t);
    assert_refused(t, ROTOR "<cyclic on='y0' to='y1' sectors='25'/><point name='p'/>",
                   "a gap of 1.57 mm"); /* 150 mm x 0.6 degrees */
    assert_holds(t->err.message, "15 degrees apart");
    assert_refused(t, "<cyclic on='y0' to='y1' sectors='24'/><point name='p'/>", "needs the axis");
    assert_refused(t, ROTOR "<cyclic on='y0' to='y1' sectors='23.5'/><point name='p'/>", "a whole number");
}

static void a_hoop_past_yield_is_an_overload(void **state)
{
    trial *t = *state;
    put_sector(t);
    put_card(t, "<tensile>temperature [K],yield [MPa],ultimate [MPa]\n293,300,400</tensile>");
    const bl_results *results = solve(t, WHEEL "<point name='p' speed='2000 rad/s'/>" MISSION);
    assert_true(results->assessment->overload.hoop);
    assert_close(results->assessment->overload.ratio, 8000 * 4e6 * 0.0325 / 3 / 300e6, 2e-3);
    assert_true(bl_has_life(solve(t, WHEEL "<point name='p' speed='1800 rad/s'/>" MISSION)));
}

static bl_vec ring(bl_vec p)
{
    return bl_vec_of(p.x * cos(p.y * BL_PI / 12), p.x * sin(p.y * BL_PI / 12), p.z);
}

/* The ring has let go of its hub, so the hub's low stress is no help to it. */
static void each_ring_has_its_own_hoop(void **state)
{
    trial *t = *state;
    add_block(t, "hub", (block){{4, 6, 1}, bl_vec_of(40, 1, 2), bl_vec_of(20, 0, 0), .place = ring});
    add_block(t, "rim", (block){{1, 6, 1}, bl_vec_of(4, 1, 2), bl_vec_of(60, 0, 0), .place = ring});
    put_card(t, "<tensile>temperature [K],yield [MPa],ultimate [MPa]\n293,400,500</tensile>");
    const bl_results *results =
        solve(t, ROTOR
              "<cyclic on='hub.y0 rim.y0' to='hub.y1 rim.y1' sectors='24'/>"
              "<contact name='fit' on='hub.x1' to='rim.x0' friction='0' gap='-0.01 mm'/><symmetry on='hub.z0 rim.z0'/>"
              "<support fix='rigid'/><point name='p' speed='4000 rad/s'/>" MISSION);
    assert_true(results->assessment->overload.hoop);
    assert_close(results->assessment->overload.stress, 8000 * 16e6 * (0.0036 + 0.00384 + 0.004096) / 3, 2e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_uniform_stress_and_flux_pass_between_any_shapes),
        TRIAL(linear_elements_pass_it_too),
        TRIAL(supports_that_cross_a_tie_keep_their_forces),
        TRIAL(a_support_that_expands_does_not_open_a_tie),
        TRIAL(four_blocks_round_one_edge_pass_a_uniform_stress),
        TRIAL(a_body_of_given_temperature_heats_the_other),
        TRIAL(a_tie_that_does_not_meet_is_told),
        TRIAL(the_edge_of_a_tie_is_singular_at_a_step_or_between_materials),
        TRIAL(a_sector_is_a_whole_disc),
        TRIAL(heat_crosses_the_cut_faces),
        TRIAL(a_sector_may_reach_its_axis),
        TRIAL(cut_faces_that_do_not_match_are_refused_with_their_gap),
        TRIAL(each_ring_has_its_own_hoop),
        TRIAL(a_hoop_past_yield_is_an_overload),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
