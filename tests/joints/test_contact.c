/* Contact: pressure, friction and its path, heat, creep, and what is reported of a root. */
#include "support/block.h"

#include <stdlib.h>

#define SEAT(more) "<contact name='seat' on='high.z0' to='low.z1' " more "/><support on='low.z0' fix='z'/>"
#define MIRRORS "<symmetry on='low.x0 low.y0 high.x0 high.y0'/>"
#define PRESSED "<point name='p'><pressure on='high.z1' value='100 MPa'/></point>"
#define MISSION "<mission><segment point='p' duration='1 h'/></mission>"

static void put_stack(trial *t, bl_shape shape, double gap)
{
    t->mesh = "";
    add_block(t, "low", (block){{2, 3, 3}, bl_vec_of(4, 4, 10), .lower = shape});
    add_block(t, "high", (block){{4, 3, 3}, bl_vec_of(4, 4, 10), bl_vec_of(0, 0, 10 + gap), BL_TET});
}

static const bl_contact_load *load_at(const bl_results *results, bl_index point)
{
    return &results->assessment->joints[point].contact[0];
}

static void a_body_held_by_contact_alone_has_a_uniform_pressure(void **state)
{
    trial *t = *state;
    for (int i = 0; i < 4; i++) {
        t->solver = i % 2 ? BL_SOLVER_TWO_LEVEL : BL_SOLVER_DIRECT;
        put_stack(t, i / 2 ? BL_HEX : BL_TET, i / 2 ? 0.05 : 0.0);
        const bl_results *results = solve(t, SEAT("friction='0'") "<support fix='rigid'/>" PRESSED);
        const bl_body *body = &results->model->body;
        const bl_elastic *elastic = &results->solution->point[0].elastic;
        for (bl_index k = 0; k < body->joints.readings.count; k++) {
            const bl_contact_at_node at = bl_contact_at(body, elastic->contact, body->joints.readings.at[k].node);
            assert_close(-bl_dot(at.traction, at.normal), 100e6, 5e-3); /* the tolerance of the multipliers */
        }
        for (bl_index s = 0; s < body->mnodes.list.count; s++)
            assert_close(elastic->stress[s].at[BL_ZZ], -100e6, 1e-3);
        assert_close(load_at(results, 0)->normal_force.z, 1600, 1e-4);
        assert_true(body->joints.readings.count > 63); /* more than one side has */
    }
}

static void a_gap_closes_and_opens(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, 0.02);
    const bl_results *results = solve(t, SEAT("friction='0.2'") MIRRORS
                                      "<point name='near'><displacement on='high.z1' z='-0.019 mm'/></point>"
                                      "<point name='shut'><displacement on='high.z1' z='-0.03 mm'/></point><point "
                                      "name='lifted'><displacement on='high.z1' z='0.01 mm'/></point>");
    assert_close(bl_length(load_at(results, 1)->normal_force), 200e3 * 16 * 0.01 / 20, 3e-3);
    for (bl_index p = 0; p < 3; p++)
        assert_near(load_at(results, p)->open, p != 1, 1e-12);
    assert_near(bl_length(load_at(results, 0)->normal_force) + bl_length(load_at(results, 2)->normal_force), 0, 0);
}

/* In series: 10 mm of metal, the contact, and 10 mm again. */
static void heat_crosses_by_the_conductance(void **state)
{
    trial *t = *state;
#define HEATED "<point name='p'><temperature on='low.z0' value='400 K'/><temperature on='high.z1' value='700 K'/>"
    put_stack(t, BL_HEX, 0.0);
    const bl_results *results = solve(t, SEAT("friction='0' conductance='2000 W/(m2 K)'") MIRRORS HEATED
                                      "<pressure on='high.z1' value='10 MPa'/></point><probe name='a' at='1 1 9 "
                                      "mm'/><probe name='b' at='1 1 11 mm'/>");
    assert_near(at_probe(t, results, 0).temperature, 490, 1e-3);
    assert_near(at_probe(t, results, 1).temperature, 610, 1e-3);
    assert_false(diagnosed(t, "contact-insulated") || diagnosed(t, "open-contact-conducts"));
    solve(t, SEAT("friction='0' conductance='2000 W/(m2 K)'") MIRRORS HEATED
          "<displacement on='high.z1' z='0.2 mm'/></point>");
    assert_true(diagnosed(t, "open-contact-conducts"));
    prepare(t, SEAT("friction='0'") MIRRORS HEATED "</point>");
    assert_true(diagnosed(t, "contact-insulated"));
    assert_refused(t, SEAT("friction='0'") MIRRORS "<point name='p'><temperature on='low.z0' value='400 K'/></point>",
                   "or its <contact> a conductance");
}

/* Half of a dovetail, 1 mm long. Its flank rises from (5, 307) to (2, 310) in y and z, and is 45 degrees to the span.
 */
static bl_vec dovetail(bl_vec p)
{
    const double half_width = p.z < 307 ? 5 : p.z < 310 ? 312 - p.z : 2;
    return bl_vec_of(p.x, p.y * half_width, p.z);
}

/* Long, so that it gives way sideways and the flank must slide. */
static bl_vec post(bl_vec p)
{
    const double inner = 312 - p.z;
    return bl_vec_of(p.x, inner + p.y * (0.1 + 0.9 * p.y) * (60 - inner), p.z);
}

/* The axis is far off, so that the span of this half is along z. */
#define ROOT                                                                                                           \
    "<rotor axis='1 0 0' origin='0 0 -100 m'/><surface name='flank' on='blade.y1' box='-1 1 306.9 11 6 310.1 mm'/>"    \
    "<contact name='flank' on='flank' to='disc.y0' friction='0.3'/><symmetry on='blade.y0 blade.x0 "                   \
    "disc.x0'/><support on='disc.y1' fix='y'/><support on='disc.z1' fix='z'/>"                                         \
    "<point name='full'><force on='blade.z1' value='0 0 4 kN'/></point><point name='low'><force on='blade.z1' "        \
    "value='0 0 0.4 kN'/></point>"
#define DOWN "<segment point='full' duration='1 min'/><segment point='low' duration='2 min'/>"

static void put_root(trial *t)
{
    add_block(t, "blade", (block){{1, 3, 12}, bl_vec_of(1, 1, 12), bl_vec_of(0, 0, 304), .place = dovetail});
    add_block(t, "disc", (block){{1, 10, 4}, bl_vec_of(1, 1, 3), bl_vec_of(0, 0, 307), .place = post});
    put_card(t, "<elastic symmetry='isotropic'>temperature [K],E [GPa],nu\n293,200,0</elastic>"
                "<specific-heat>temperature [K],specific heat [J/(kg K)]\n293,500</specific-heat>");
}

static double normal_force_in(const bl_results *results, bl_index state)
{
    const bl_joints *joints = &results->model->body.joints;
    const bl_exposure exposure = bl_exposure_of(results->solution);
    const bl_contact_state *contact = bl_contacts_in_state(&exposure, state);
    double force = 0.0;
    for (bl_index p = 0; contact && p < joints->points.count; p++)
        force += joints->points.at[p].area * bl_contact_pressure(&joints->points.at[p], &contact[p]);
    return force;
}

/* A wedge that is pulled in has N = F / (cos + mu sin), and one that springs back has N = F / (cos - mu sin). */
static void friction_locks_load_in_as_the_pull_falls(void **state)
{
    trial *t = *state;
    put_root(t);
    for (int transient = 0; transient < 2; transient++) {
        const bl_results *results = solve(
            t, text_of(t, ROOT "<mission transient='%s'>" DOWN "</mission>" PLAIN_LIFE, transient ? "yes" : "no"));
        const bl_spectrum *spectrum = &results->solution->spectrum;
        const bl_load_sequence *sequence = &spectrum->sequence;
        assert_close(bl_length(load_at(results, 0)->normal_force), 4000 * M_SQRT2 / 1.3, 2e-3);
        assert_close(bl_length(load_at(results, 1)->normal_force), 400 * M_SQRT2 / 1.3, 2e-3);
        assert_int_equal(sequence->turns.at[0].state, BL_REST);
        assert_close(normal_force_in(results, sequence->turns.at[sequence->turns.count - 1].state), 400 * M_SQRT2 / 0.7,
                     2e-3);
        assert_close(normal_force_in(results, spectrum->rows.at[1].state), 400 * M_SQRT2 / 0.7, 2e-3);
        assert_near(sequence->dwell[spectrum->rows.at[1].state], 120, 1e-9);
        assert_near(sequence->duration, 180, 1e-9);
    }
}

/* With no rest, the cycle that has settled starts from the low pull as it was left, and not as it is reached from rest.
 */
static void a_mission_is_repeated_until_it_settles(void **state)
{
    trial *t = *state;
    put_root(t);
    const bl_results *results =
        solve(t, ROOT "<mission rest='no'><segment point='low' duration='2 min'/><repeat count='500'>" DOWN
                      "</repeat></mission>" PLAIN_LIFE);
    assert_close(normal_force_in(results, results->solution->spectrum.rows.at[0].state), 400 * M_SQRT2 / 0.7, 2e-3);
    assert_true(results->solution->solved.count <= 4);
    assert_false(diagnosed(t, "contact-unsettled"));
}

static void a_root_has_its_section_averages(void **state)
{
    trial *t = *state;
    put_root(t);
    const bl_results *results = solve(t, ROOT);
    const bl_root_lobe *lobe = results->assessment->root.lobes.at;
    assert_int_equal(results->assessment->root.lobes.count, 1);
    assert_close(lobe->load[0].share, 1, 1e-12);
    assert_close(lobe->load[0].force.z, -4000, 1e-3);
    assert_close(lobe->load[0].bearing, 4000e6 * M_SQRT2 / 1.3 / (3 * M_SQRT2), 2e-3);
    assert_close(lobe->side[0].neck.stress[0], 4000e6 / 2, 1e-3);
    assert_close(lobe->load[0].shear[0], 4000e6 / 6, 1e-3); /* from the top of the flank down to the bottom */
    assert_close(lobe->load[0].shear[1], 4000e6 / 3, 1e-3);
    assert_close(results->assessment->joints[0].support[1].z, -4000, 1e-3);
    assert_true(load_at(results, 0)->fretting > 100 * load_at(results, 1)->fretting &&
                load_at(results, 1)->fretting > 0);
    assert_close(load_at(results, 0)->fretting / load_at(results, 1)->fretting, 1000,
                 0.05); /* each of its three factors is tenfold */
}

static void the_edge_of_contact_sets_no_life(void **state)
{
    trial *t = *state;
    put_root(t);
    const bl_results *results = solve(t, ROOT "<mission>" DOWN "</mission>" PLAIN_LIFE);
    const bl_model *model = results->model;
    const bl_index edge = bl_mesh_nearest_node(model->body.mesh, bl_vec_of(0, 5e-3, 0.307));
    assert_true(model->eligible.by_distance && !model->eligible.mnode[edge]);
    assert_int_equal(model->eligible.singular[model->eligible.singular_node[edge]], BL_CONTACT_EDGE);
    assert_close(model->eligible.reach[BL_CONTACT_EDGE], 0.1e-3 * 2 * 3 * M_SQRT2 / (1 + 3 * M_SQRT2),
                 1e-4); /* two edges are held */
}

static void a_recording_is_warned_of(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, 0.0);
    put(t, "log.csv", "time [s],speed [rpm]\n0,0\n10,1000\n20,500\n30,0\n");
#define RECORDED                                                                                                       \
    MIRRORS "<rotor axis='1 0 0' origin='0 0 100 mm'/><point name='p' speed='1000 rpm'/><mission "                     \
            "file='log.csv'/>" PLAIN_LIFE
    solve(t, SEAT("friction='0.1'") RECORDED);
    assert_true(diagnosed(t, "contact-interpolated"));
    solve(t, SEAT("friction='0'") RECORDED);
    assert_false(diagnosed(t, "contact-interpolated"));
}

/* An interference of 0.01 mm in 20 mm is 100 MPa at rest. The point doubles it, so the range is that of 100 MPa. */
static void an_interference_stresses_the_body_at_rest(void **state)
{
    trial *t = *state;
    const char *rest = MIRRORS "<point name='p'><displacement on='high.z1' z='-0.01 mm'/></point>" MISSION PLAIN_LIFE;
    put_stack(t, BL_HEX, -0.01);
    assert_close(solve(t, text_of(t, SEAT("friction='0'") "%s", rest))->assessment->life->governing.missions,
                 plain_cycles(100.0 / 200e3), 0.02);
    assert_true(warned(t, "cut 0.01 mm into each other"));
    put_stack(t, BL_HEX, 0.003);
    assert_close(
        solve(t, text_of(t, SEAT("friction='0' gap='-0.01 mm'") "%s", rest))->assessment->life->governing.missions,
        plain_cycles(100.0 / 200e3), 0.02);
    assert_false(diagnosed(t, "contact-interferes"));
}

/* The same squeeze on one bar is the answer. */
static void creep_relaxes_through_a_contact(void **state)
{
    trial *t = *state;
#define SQUEEZED(top)                                                                                                  \
    "<point name='p'><temperature value='1100 K'/><displacement on='" top "' z='0.13137 mm'/></point>" MISSION         \
    "<life sensitivity='no'/>"
    put_card(t, "<creep-rate monkman-grant='0.001'/>");
    put_block(t, (block){{1, 1, 4}, bl_vec_of(4, 4, 20)});
    const bl_life *bar = solve(t, "<support on='z0' fix='z'/><symmetry on='x0 y0'/>" SQUEEZED("z1"))->assessment->life;
    put_stack(t, BL_HEX, 0.0);
    const bl_life *stack = solve(t, SEAT("friction='0'") MIRRORS SQUEEZED("high.z1"))->assessment->life;
    const double missions = plain_rupture_hours(300, 1100);
    const bl_creep_record one = bar->creep.snapshots.at[bl_moment_of(&bar->creep, missions).before].at[0];
    assert_true((double)one.stress.at[BL_ZZ] > 50e6);
    assert_close(bl_creep_at(&stack->creep, bl_moment_of(&stack->creep, missions), 0).strain,
                 bl_creep_at(&bar->creep, bl_moment_of(&bar->creep, missions), 0).strain, 0.02);
}

/* The post is held close by, so the flank sticks, and would keep any false shear. */
static void taking_up_a_clearance_is_no_slip(void **state)
{
    trial *t = *state;
#define HUNG                                                                                                           \
    "<surface name='flank' on='blade.y1' box='-1 1 306.9 11 6 310.1 mm'/><contact name='c' on='flank' to='disc.y0' "   \
    "friction='1' gap='%g mm'/>"                                                                                       \
    "<symmetry on='blade.y0 blade.x0 disc.x0'/><support on='disc.z1' fix='y z'/><point name='p'><force on='blade.z1' " \
    "value='0 0 1 kN'/></point>"
    put_root(t);
    const bl_contact_load *flush = load_at(solve(t, text_of(t, HUNG, 0.0)), 0),
                          *loose = load_at(solve(t, text_of(t, HUNG, 0.05)), 0);
    assert_true(flush->sliding + flush->open < 0.9);
    assert_close(bl_length(loose->normal_force), bl_length(flush->normal_force), 0.01);
    assert_near(loose->slip, flush->slip, 1e-6);
}

static bl_vec ring(bl_vec p)
{
    return bl_vec_of(p.x * cos(p.y * BL_PI / 6), p.x * sin(p.y * BL_PI / 6), p.z);
}

/* Lame: p = E d (b^2 - a^2)(c^2 - b^2) / (2 b^3 (c^2 - a^2)). The rings are drawn with their interference, so their cut
 * faces overlap, and one <cyclic> must not weld them. */
static void a_shrink_fit_has_lames_pressure(void **state)
{
    trial *t = *state;
#define FIT(gap)                                                                                                       \
    "<rotor axis='0 0 1' origin='0 0 0 mm'/><cyclic on='hub.y0 rim.y0' to='hub.y1 rim.y1' sectors='12'/>"              \
    "<contact name='c' on='hub.x1' to='rim.x0' friction='0' " gap                                                      \
    "/><symmetry on='hub.z0 rim.z0'/><support fix='rigid'/><point name='p'/>"
    add_block(t, "hub", (block){{4, 12, 1}, bl_vec_of(10.02, 1, 2), bl_vec_of(10, 0, 0), .place = ring});
    add_block(t, "rim", (block){{4, 9, 1}, bl_vec_of(20, 1, 2), bl_vec_of(20, 0, 0), .place = ring});
    const bl_results *results = solve(t, FIT("gap='-0.02 mm'"));
    const double pressure = 200e9 * 0.02 * 300 * 1200 / (2 * 8000 * 1500.0);
    assert_close(results->assessment->root.lobes.at[0].load[0].bearing, pressure, 0.01);
    assert_close(results->assessment->joints[0].contact[1].pressure, pressure, 0.05);
    assert_false(diagnosed(t, "contact-faceted"));
    prepare(t, FIT(""));
    assert_true(diagnosed(t, "contact-faceted"));
    assert_refused(t, FIT("gap='-0.02 m'"), "check its unit");
}

static void a_buried_face_is_told(void **state)
{
    trial *t = *state;
    add_block(t, "low", (block){{8, 4, 4}, bl_vec_of(8, 4, 10)});
    add_block(t, "high", (block){{6, 6, 2}, bl_vec_of(3, 4, 10), bl_vec_of(0, 0, 10)});
    add_block(t, "sunk", (block){{6, 6, 2}, bl_vec_of(3, 4, 10), bl_vec_of(5, 0, 8.8)});
    prepare(t, "<contact name='c' on='high.z0 sunk.z0' to='low.z1' friction='0'/><point name='p'/>");
    assert_true(warned(t, "lies inside the other body"));
}

static void a_free_body_lifts_off_an_interference(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, 0.0);
    const bl_results *results =
        solve(t, SEAT("friction='0.3' gap='-0.001 mm'") "<support on='low.z0' fix='x y'/>" PRESSED MISSION PLAIN_LIFE);
    assert_close(load_at(results, 0)->normal_force.z, 1600, 1e-3);
    assert_int_equal(results->solution->spectrum.sequence.turns.at[0].state, BL_REST);
}

static void creep_that_would_shut_a_gap_is_warned_of(void **state)
{
    trial *t = *state;
#define COLUMN                                                                                                         \
    SEAT("friction='0'")                                                                                               \
    MIRRORS "<support on='high.z1' fix='z'/><point name='p'><temperature value='1100 K'/>"                             \
            "<pressure on='low.z1' value='-200 MPa'/></point><stress-free temperature='1100 K'/>" MISSION              \
            "<life sensitivity='no'/>"
    put_card(t, "<creep-rate monkman-grant='0.005'/>");
    put_stack(t, BL_HEX, 0.02); /* the lower bar stretches by 0.01 mm, and then creeps by 0.05 mm */
    solve(t, COLUMN);
    assert_true(warned(t, "creep would have made 'seat' shut"));
    put_stack(t, BL_HEX, 0.2);
    solve(t, COLUMN);
    assert_false(diagnosed(t, "creep-shifts-contact"));
}

static void a_body_that_nothing_holds_gives_no_field(void **state)
{
    trial *t = *state;
    const bl_results *results = NULL;
    add_block(t, "low", (block){{3, 3, 1}, bl_vec_of(12, 12, 2), bl_vec_of(-1, -1, -2)});
    add_block(t, "high", (block){{3, 3, 1}, bl_vec_of(10, 10, 1)});
#define SLED SEAT("friction='0.3'") "<support on='low.z0' fix='x y'/><point name='p'>"
    assert_int_equal(try_case(t, SLED "<pressure on='high.z1' value='-1 MPa'/></point>", &results), BL_ERR_SOLVE);
    assert_holds(t->err.message, "from 'rest' to 'p', there is no equilibrium");
    assert_holds(t->err.message, "the contact 'seat' opens or slides away");
    assert_int_equal(try_case(t, SLED "<force on='high.z1' value='31 0 -100 N'/></point>", &results), BL_ERR_SOLVE);
    assert_close(load_at(solve(t, SLED "<force on='high.z1' value='29 0 -100 N'/></point>"), 0)->friction_force.x, -29,
                 1e-3);
    assert_refused(t, SEAT("friction='0'") "<support on='low.z0' fix='x y'/>" PRESSED,
                   "is free to slide along x and y, and to turn about z");
    solve(t, SLED "<pressure on='high.z1' value='10 MPa'/><displacement on='high.z1' x='1.2 mm'/></point>");
    assert_true(diagnosed(t, "contact-slides-far"));
}

static void what_a_contact_lacks_is_named(void **state)
{
    trial *t = *state;
    put_stack(t, BL_HEX, 0.0);
    assert_refused(t, SEAT("") PRESSED, "it has no default");
    assert_refused(t, SEAT("friction='30'") PRESSED, "more than any dry metal");
    assert_refused(t, SEAT("friction='-0.1'") PRESSED, "friction");
    assert_refused(t, SEAT("friction='0'") SEAT("friction='0'") PRESSED, "also named 'seat'");
    put_stack(t, BL_HEX, 5.0);
    assert_refused(t, SEAT("friction='0'") PRESSED, "too far apart (5 mm");
}

static void the_cache_keeps_a_path_and_knows_its_friction(void **state)
{
    trial *t = *state;
    use_cache(t);
    put_root(t);
    const bl_results *first = solve(t, ROOT "<mission>" DOWN "</mission>" PLAIN_LIFE);
    const bl_results *again = solve(t, ROOT "<mission>" DOWN "</mission>" PLAIN_LIFE);
    assert_int_equal(again->solvers.elastic.iterations, 0);
    assert_close(again->assessment->life->governing.missions, first->assessment->life->governing.missions, 1e-12);
    char *smoother = strdup(ROOT);
    strstr(smoother, "friction='0.3'")[12] = '1';
    const bl_results *changed = solve(t, smoother);
    free(smoother);
    assert_close(bl_length(load_at(changed, 0)->normal_force), 4000 * M_SQRT2 / 1.1, 2e-3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_body_held_by_contact_alone_has_a_uniform_pressure),
        TRIAL(a_gap_closes_and_opens),
        TRIAL(heat_crosses_by_the_conductance),
        TRIAL(friction_locks_load_in_as_the_pull_falls),
        TRIAL(a_mission_is_repeated_until_it_settles),
        TRIAL(a_root_has_its_section_averages),
        TRIAL(the_edge_of_contact_sets_no_life),
        TRIAL(a_recording_is_warned_of),
        TRIAL(an_interference_stresses_the_body_at_rest),
        TRIAL(creep_relaxes_through_a_contact),
        TRIAL(taking_up_a_clearance_is_no_slip),
        TRIAL(a_shrink_fit_has_lames_pressure),
        TRIAL(a_buried_face_is_told),
        TRIAL(a_free_body_lifts_off_an_interference),
        TRIAL(creep_that_would_shut_a_gap_is_warned_of),
        TRIAL(a_body_that_nothing_holds_gives_no_field),
        TRIAL(what_a_contact_lacks_is_named),
        TRIAL(the_cache_keeps_a_path_and_knows_its_friction),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
