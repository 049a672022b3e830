#include "support/block.h"

#include "fem/cholesky.h"

#include <dirent.h>
#include <omp.h>

static int threads_alive(void)
{
    DIR *tasks = opendir("/proc/self/task");
    if (!tasks)
        stop("no /proc");
    int count = -2; /* . and .. */
    while (readdir(tasks))
        count++;
    closedir(tasks);
    return count;
}

/* OpenMP keeps the threads that it starts, so a count afterwards shows what CHOLMOD asked for. */
static void the_factorisation_keeps_to_the_thread_limit(void **state)
{
    trial *t = *state;
    put_block(t, (block){{8, 8, 8}, {{1, 1, 1}}});
    const bl_model *model = prepare(t, HELD "<point name='p'><pressure on='z1' value='1 MPa'/></point>");
    const int before = threads_alive(), limit = omp_get_max_threads();
    assert_ok(t, bl_analyse(t->pool, model, &t->log, &(bl_results *){0}, &t->err));
    assert_true(threads_alive() <= (before > limit ? before : limit));
}

static void an_indefinite_matrix_is_an_error(void **state)
{
    trial *t = *state;
    bl_cholesky *cholesky = NULL;
    const bl_triangle matrix = {2, (bl_index[]){0, 2, 3}, (bl_index[]){0, 1, 1}, (double[]){1, 2, 1}};
    assert_ok(t, bl_cholesky_new(t->pool, &cholesky, &t->err));
    assert_int_equal(bl_cholesky_factor(cholesky, &matrix, &t->err), BL_ERR_SOLVE);
    assert_holds(t->err.message, "not positive definite");
}

static const char POINTS[] = HELD "<point name='hot'><convection on='x0' htc='5000 W/m2K' temperature='1500 "
                                  "K'/><convection on='x1' htc='3000 W/m2K' temperature='900 K'/></point>"
                                  "<point name='idle' like='hot'><scale htc='0.3' temperature='0.6'/></point>";

static void put_varying_model(trial *t)
{
    put_block(t, (block){{3, 3, 6}, {{2, 6, 12}}, .lower = BL_TET, .jitter = 0.1});
    put_card(t, "<conductivity>temperature [K],conductivity [W/mK]\n300,10\n1500,30</conductivity>"
                "<elastic symmetry='isotropic'>temperature [K],E [GPa],nu\n300,210,0.3\n1500,120,0.35</elastic>");
}

static void one_factor_serves_all_points_and_changes_no_answer(void **state)
{
    trial *t = *state;
    put_varying_model(t);
    const bl_results *both = solve(t, POINTS);
    const bl_results *alone = solve(t, HELD "<point name='idle'><convection on='x0' htc='1500 W/m2K' temperature='900 "
                                            "K'/><convection on='x1' htc='900 W/m2K' temperature='540 K'/></point>");
    assert_true(both->factorisations[0] == 1 && both->factorisations[1] == 1);
    for (bl_index n = 0; n < both->model->body.mesh->nodes.count; n++) {
        assert_near(both->point[1].thermal.temperature[n], alone->point[0].thermal.temperature[n], 1e-4);
        assert_near(both->point[1].elastic.stress[n].at[BL_ZZ], alone->point[0].elastic.stress[n].at[BL_ZZ], 200.0);
    }
}

static void the_thread_count_changes_no_answer(void **state)
{
    trial *t = *state;
    put_varying_model(t);
    const bl_results *all = solve(t, POINTS);
    omp_set_num_threads(1);
    const bl_results *one = solve(t, POINTS);
    for (bl_index n = 0; n < all->model->body.mesh->nodes.count; n++)
        assert_near(one->point[1].elastic.stress[n].at[BL_ZZ], all->point[1].elastic.stress[n].at[BL_ZZ], 1.0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(the_factorisation_keeps_to_the_thread_limit),
        TRIAL(an_indefinite_matrix_is_an_error),
        TRIAL(one_factor_serves_all_points_and_changes_no_answer),
        TRIAL(the_thread_count_changes_no_answer),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
