/* Forces, displacements, pulls, and spin that acts on the deflected body. */
#include "support/block.h"

#define ROTOR "<rotor axis='1 0 0' origin='0 0 0 mm'/>"
#define STIFFENED "<rotor axis='1 0 0' origin='0 0 0 mm' stiffening='yes'/>"
#define MIDDLE "<probe name='a' at='2 2 10 mm'/>"
#define NO_POISSON "<elastic symmetry='isotropic'>temperature [K],E [GPa],nu\n293,200,0</elastic>"

static void put_bar(trial *t)
{
    put_block(t, (block){{1, 1, 4}, bl_vec_of(4, 4, 20)});
}

static double pull_at(trial *t, const bl_results *results, bl_index point)
{
    return at_probe_of(t, results, point, 0).stress.at[BL_ZZ];
}

static void forces_are_inherited_replaced_and_not_scaled(void **state)
{
    trial *t = *state;
    put_bar(t);
    const bl_results *results = solve(
        t, HELD MIDDLE "<point name='a'><force on='z1' value='0 0 1.6 kN'/><pressure on='z1' value='20 MPa'/></point>"
                       "<point name='b' like='a'><scale pressure='0.5'/></point><point name='c' like='b'><force "
                       "on='z1' value='0 0 719.388 lbf'/></point>");
    assert_close(pull_at(t, results, 0), 80e6, 1e-6);
    assert_close(pull_at(t, results, 1), 90e6, 1e-6);
    assert_close(pull_at(t, results, 2), 190e6, 1e-5);
    assert_refused(t, HELD "<point name='a'><force on='z1' value='0 0 1 kg'/></point>", "force");
    assert_refused(t,
                   HELD "<point name='a'><force on='z1 x0' value='0 0 1 N'/></point><point name='b' like='a'><force "
                        "on='z1' value='0 0 1 N'/></point>",
                   "shares only some sets");
}

static void a_forced_face_is_no_error_of_the_mesh(void **state)
{
    trial *t = *state;
    put_bar(t);
    const bl_results *results =
        solve(t, HELD "<point name='a'><force on='z1' value='0 0 3.2 kN'/></point><region name='end' on='z1'/>"
                      "<mission><segment point='a' duration='1 s'/></mission>" PLAIN_LIFE);
    assert_close(results->assessment->life->region[0].location.missions, plain_cycles(1e-3), 1e-4);
    assert_close(results->assessment->life->region[0].mesh.life_factor, 1, 1e-3);
}

static void displacements_strain_the_bar(void **state)
{
    trial *t = *state;
    put_bar(t);
    use_cache(t);
    const bl_results *results = solve(
        t, HELD MIDDLE
        "<point name='a'><displacement on='z1' z='0.02 mm'/></point>"
        "<point name='hot' like='a'><temperature value='343.15 K'/></point><point name='back' like='a'><displacement "
        "on='z1' z='-0.01 mm'/></point>"
        "<mission><segment point='a' duration='1 s'/><segment point='back' duration='1 s'/></mission>" PLAIN_LIFE);
    assert_close(pull_at(t, results, 0), 200e6, 1e-6);
    assert_close(pull_at(t, results, 1), 100e6, 1e-6);
    assert_close(pull_at(t, results, 2), -100e6, 1e-6);
    assert_close(results->assessment->joints[0].support[2].z, 3200, 1e-6);
    assert_close(results->assessment->life->governing.missions, plain_cycles(1.5e-3), 1e-4);
    assert_false(diagnosed(t, "displacement-unstated"));
    assert_close(
        pull_at(t, solve(t, HELD MIDDLE "<point name='a'><displacement on='z1' z='0.03 mm'/></point><point name='b'/>"),
                0),
        300e6, 1e-6);
    assert_true(warned(t, "'b' gives no 'z' for 'z1'"));
}

static void a_transient_ramps_its_displacement(void **state)
{
    trial *t = *state;
    put_bar(t);
    put_card(t, "<specific-heat>temperature [K],specific heat [J/(kg K)]\n293,500</specific-heat>");
    const bl_results *results =
        solve(t, HELD "<point name='a'><temperature value='393.15 K'/><displacement on='z1' z='0.04 mm'/></point>"
                      "<mission transient='yes'><segment point='a' duration='20 s' ramp='10 s'/></mission>" PLAIN_LIFE);
    assert_close(results->assessment->life->governing.missions, plain_cycles(1e-3), 1e-3);
}

static void a_displacement_against_a_support_is_refused(void **state)
{
    trial *t = *state;
    put_bar(t);
    assert_refused(t, "<support on='z0' fix='x y z'/><point name='a'><displacement on='x1' z='0.1 mm'/></point>",
                   "keep their sets apart");
    assert_refused(t, HELD "<point name='a'><displacement on='z1'/></point>", "needs 'x', 'y' or 'z'");
    assert_refused(t, HELD "<point name='a'><displacement on='z1' z='1 mm'/><displacement on='z1' z='2 mm'/></point>",
                   "remove one");
}

/* The life goes as the cube of the stress, and so as the sixth power of the speed. */
static void a_pull_follows_the_speed_into_sections_and_sensitivities(void **state)
{
    trial *t = *state;
    put_block(t, (block){{1, 1, 4}, bl_vec_of(4, 4, 4), bl_vec_of(-2, -2, 300)});
    const bl_results *results =
        solve(t, ROTOR HELD "<pull on='z1' mass='10 g' radius='330 mm'/><point name='a' speed='1000 rad/s'/>"
                            "<mission><segment point='a' duration='1 s'/></mission>" PLAIN_LIFE);
    const bl_life *life = results->assessment->life;
    assert_close(results->assessment->stations.at[0].stress[0], (3300 + 8000 * 64e-9 * 0.302e6) / 16e-6, 1e-4);
    assert_close(life->faster / life->governing.missions, pow(1.01, -6), 1e-3);
    assert_int_equal(bl_log_warnings(&t->log),
                     diagnosed(t, "shorter-life-at-support") + diagnosed(t, "life-beside-support"));
    prepare(t, ROTOR HELD "<pull on='z1' mass='10 g' radius='30 mm'/><point name='a' speed='1000 rad/s'/>");
    assert_true(diagnosed(t, "pull-radius"));
    prepare(t, ROTOR HELD "<point name='a' speed='1000 rad/s'><pressure on='z1' value='-120 MPa'/></point>"
                          "<point name='b' like='a'><scale pressure='0.58'/></point>");
    assert_true(diagnosed(t, "pressure-as-pull"));
    assert_refused(t, HELD "<pull on='z1' mass='10 g' radius='30 mm'/><point name='a'/>", "needs an axis");
}

/* A beam under a tension T and a tip force F bends by F (L - tanh(k L) / k) / T, where k^2 = T / E I. */
static void tension_stiffens_a_beam_and_compression_buckles_it(void **state)
{
    trial *t = *state;
    const double bending = 200e9 * 4e-12 / 12, k = sqrt(100 / bending), euler = BL_PI * BL_PI / 4 * bending / 0.01;
    put_card(t, NO_POISSON);
    put_block(t, (block){{1, 1, 40}, bl_vec_of(1, 4, 100), bl_vec_of(-0.5, -2, 0)});
#define BEAM                                                                                                           \
    STIFFENED "<support on='z0' fix='x y z'/><probe name='tip' at='0 0 100 mm'/><point name='a'><force on='z1' "       \
              "value='0.1 0 %g N'/></point>"
    for (t->solver = BL_SOLVER_DIRECT; t->solver <= BL_SOLVER_TWO_LEVEL; t->solver++)
        assert_close(at_probe(t, solve(t, text_of(t, BEAM, 100.0)), 0).displacement.x,
                     0.1 * (0.1 - tanh(0.1 * k) / k) / 100, 2e-3);
    t->solver = BL_SOLVER_AUTO;
    assert_int_equal(try_case(t, text_of(t, BEAM, -1.5 * euler), &(const bl_results *){NULL}), BL_ERR_SOLVE);
    assert_holds(t->err.message, "the body buckles");
}

/* A rod spun about its end has u = sin(k z) / (k cos(k L)) - z, with k^2 = density x speed^2 / E, if its stress does
 * not also stiffen it along its length; that takes off about the strain, which is under 2%. */
static void spin_pulls_harder_on_metal_that_has_moved_out(void **state)
{
    trial *t = *state;
    put_card(t, NO_POISSON);
    put_block(t, (block){{1, 1, 10}, bl_vec_of(1, 1, 100), bl_vec_of(-0.5, -0.5, 0)});
#define ROD "<support on='z0' fix='x y z'/><symmetry on='x0'/><point name='a' speed='10000 rad/s'/>"
    const double k = 1e4 * sqrt(8000 / 200e9), linear = 8000 * 1e8 * 1e-6 * 0.01 / 2;
    assert_close(solve(t, ROTOR ROD)->solution->point[0].reaction.z, -linear, 1e-6);
    assert_close(solve(t, STIFFENED ROD)->solution->point[0].reaction.z / -linear - 1,
                 2 * (1 / cos(0.1 * k) - 1) / (0.01 * k * k) - 1, 0.03);
}

static void stiffening_is_warned_of_only_where_it_matters(void **state)
{
    trial *t = *state;
#define SPUN                                                                                                           \
    "<support on='z0' fix='x y z'/><point name='a' speed='800 rad/s'><force on='z1' value='0.5 0 0 N'/></point>"
    put_block(t, (block){{1, 1, 20}, bl_vec_of(1, 4, 100), bl_vec_of(-0.5, -2, 50)});
    solve(t, ROTOR SPUN);
    assert_true(diagnosed(t, "stiffening-left-out"));
    solve(t, STIFFENED SPUN);
    assert_false(diagnosed(t, "stiffening-left-out"));
    put_block(t, (block){{1, 1, 5}, bl_vec_of(10, 10, 30), bl_vec_of(-5, -5, 300)});
    solve(t, ROTOR SPUN);
    assert_false(diagnosed(t, "stiffening-left-out"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(forces_are_inherited_replaced_and_not_scaled),
        TRIAL(a_forced_face_is_no_error_of_the_mesh),
        TRIAL(displacements_strain_the_bar),
        TRIAL(a_transient_ramps_its_displacement),
        TRIAL(a_displacement_against_a_support_is_refused),
        TRIAL(a_pull_follows_the_speed_into_sections_and_sensitivities),
        TRIAL(tension_stiffens_a_beam_and_compression_buckles_it),
        TRIAL(spin_pulls_harder_on_metal_that_has_moved_out),
        TRIAL(stiffening_is_warned_of_only_where_it_matters),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
