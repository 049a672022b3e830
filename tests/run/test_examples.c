/* The examples give what their READMEs say. */
#include "support/trial.h"

#include "model/flow_summary.h"

static const bl_results *run_example(trial *t, const char *name)
{
    const bl_results *results = NULL;
    const bl_job job = {.case_path = text_of(t, SOURCE_DIR "/examples/%s/case.xml", name)};
    assert_ok(t, bl_job_run(t->pool, &job, path_of(t, "out"), &t->log, &results, &t->err));
    return results;
}

static double bar_creep(double radius, double *full_stress)
{
    *full_stress = 8700 * pow(400 * BL_PI, 2) * (0.35 * 0.35 - radius * radius) / 2 / BL_MPA;
    return 0.1 / plain_rupture_hours(*full_stress, 1100) + 2 / plain_rupture_hours(*full_stress * 121 / 144, 1050);
}

static void the_bar_matches_the_hand_calculation(void **state)
{
    const bl_results *found = run_example(*state, "spinning-bar");
    double stress = 0.0;
    assert_close(found->assessment->stations.at[0].creep_damage, bar_creep(0.3, &stress), 1e-3);
    assert_close(found->assessment->life->governing.damage[BL_CREEP], bar_creep(0.3, &stress), 0.03);
    assert_close(found->assessment->life->governing.damage[BL_FATIGUE], 1 / plain_cycles(stress / 200e3), 0.02);
}

/* The E3 blade has 953 C of bulk metal at mid-span (NASA CR-167955), and coolant of the order of 30 g/s. */
static void the_cooling_design_runs_from_engine_conditions(void **state)
{
    trial *t = *state;
    const bl_results *found = run_example(t, "cooling-design");
    const bl_cooled_point *takeoff = found->model->cooled.point;
    double heat = 0.0;
    for (bl_index i = 0; i < found->model->job->scheme.parts.count; i++)
        heat += bl_part_flow_of(takeoff, i).heat;
    assert_near(bl_coolant_flow(&takeoff->network), 0.03, 0.015);
    assert_near(found->assessment->stations.at[12].temperature[0] - BL_CELSIUS_ZERO, 953, 150);
    assert_true(heat > 0.8 * found->solution->point->thermal.heat_out &&
                heat < found->solution->point->thermal.heat_out); /* the shank takes the rest */
    assert_true(bl_least_margin(takeoff) > 0 && bl_has_life(found));
}

static void the_blade_is_sized_and_loaded_like_the_e3(void **state)
{
    trial *t = *state;
    const bl_results *found = run_example(t, "cooled-blade");
    const bl_point_result *takeoff = &found->solution->point[0];
    assert_near(3.0 * (double)found->model->body.mesh->nodes.count, 150000, 50000);
    assert_near(found->assessment->stations.at[12].radius, 0.3447, 0.0015);
    assert_near(found->assessment->stations.at[12].temperature[0] - BL_CELSIUS_ZERO, 950, 15);
    assert_true(takeoff->thermal.temperature[takeoff->hottest] - BL_CELSIUS_ZERO < 1120);
    assert_close(takeoff->thermal.heat_in, takeoff->thermal.heat_out, 1e-6);
    const double platform = 0.3218; /* the aerofoil and its fillet stand above it, the supports below */
    assert_true(bl_mnode_position(&found->model->body, found->assessment->life->governing.mnode).z > platform);
    assert_false(warned(t, "uncovered"));
    /* Relaxing must help, and a hot spot must do worse than its section's average. */
    const double relaxed = found->assessment->life->milestone[BL_GAUGE_DAMAGE].missions;
    assert_true(relaxed > 10 * found->assessment->life->elastic.missions);
    assert_true(relaxed < bl_missions(found->assessment->stations.at[found->assessment->worst_station].creep_damage));
    assert_true(found->assessment->life->hotter < found->assessment->life->governing.missions);
}

/* On a coarse mesh, so the life of the disc's fillets is only near the README's. */
static void the_fir_tree_hangs_on_its_flanks(void **state)
{
    trial *t = *state;
    const bl_results *found = NULL;
    bl_job job = {.case_path = SOURCE_DIR "/examples/fir-tree/case.xml"};
    const char *coarse = "size=1.2";
    job.settings.at = &coarse;
    job.settings.count = 1;
    assert_ok(t, bl_job_run(t->pool, &job, NULL, &t->log, &found, &t->err));
    const bl_contact_load *flanks = &found->assessment->joints[0].contact[1];
    const bl_vec on_disc = bl_add(flanks->normal_force, flanks->friction_force);
    const double pull = 0.05 * 0.34 * pow(13287 * BL_PI / 30, 2);
    assert_close(on_disc.y, 1200.0, 0.01); /* the gas force, which nothing else holds */
    assert_true(on_disc.z > pull && on_disc.z < 3 * pull);
    assert_close(found->assessment->life->region[1].location.missions, 13000, 0.2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(the_bar_matches_the_hand_calculation),
        TRIAL(the_cooling_design_runs_from_engine_conditions),
        TRIAL(the_blade_is_sized_and_loaded_like_the_e3),
        TRIAL(the_fir_tree_hangs_on_its_flanks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
