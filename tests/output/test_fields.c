/* The table of fields against closed forms, through the C API, the probes and the files. */
#include "support/block.h"

#include "output/fields/table.h"

#include <bladelife/bladelife.h>

#include <stdlib.h>
#include <zlib.h>

#define CRYSTAL "<elastic symmetry='cubic'>temperature [K],C11 [GPa],C12 [GPa],C44 [GPa]\n293,250,160,125</elastic>"
#define MIDDLE "<probe name='m' at='1.3 2.2 9 mm'/>"

enum { XX, YY, ZZ, XY, YZ, XZ };

static void release(void *held)
{
    bl_blade_free(*(bl_blade **)held);
}

static const bl_blade *run(trial *t, const char *body)
{
    bl_blade **blade = bl_pool_alloc_owner(t->pool, sizeof *blade, release);
    assert_ok(t, bl_blade_load(put_case(t, body), blade, &t->err));
    assert_ok(t, bl_blade_run(*blade, path_of(t, "out"), NULL, NULL, &t->err));
    return *blade;
}

static const double *field(trial *t, const bl_blade *blade, const char *name)
{
    const size_t size = 6 * bl_blade_nodes(blade);
    double *values = room(t, (bl_index)size, sizeof *values);
    assert_ok(t, bl_blade_field(blade, name, 0, values, size, &t->err));
    return values;
}

static void expect_uniform(trial *t, const bl_blade *blade, const char *name, const double *expected, double within)
{
    const size_t each = (size_t)bl_field_components(bl_result_field_named(name));
    const double *values = field(t, blade, name);
    for (size_t i = 0; i < each * bl_blade_nodes(blade); i++)
        assert_near(values[i], expected[i % each], within);
}

static double probed(trial *t, const bl_blade *blade, const char *key)
{
    double number = 0;
    assert_ok(t, bl_blade_number(blade, text_of(t, "points/0/probes/m/%s", key), &number, &t->err));
    return number;
}

static void put_bar(trial *t, bl_shape shape)
{
    put_block(t, (block){{2, 2, 4}, {{4, 4, 20}}, .lower = shape, .upper = shape, .jitter = 0.1});
}

/* An array of one block. */
static const void *vtu_array(trial *t, const char *file, const char *name, size_t *bytes)
{
    const char *text = content(t, file), *tag = text_of(t, "Name=\"%s\"", name);
    assert_holds(text, tag);
    const long offset = strtol(strstr(strstr(text, tag), "offset=\"") + strlen("offset=\""), NULL, 10);
    const char *array = strstr(text, "\"raw\">\n_") + strlen("\"raw\">\n_") + offset;
    uint64_t header[4];
    memcpy(header, array, sizeof header);
    void *data = room(t, (bl_index)header[2], 1);
    uLongf size = header[2];
    assert_true(header[0] == 1 && uncompress(data, &size, (const Bytef *)array + sizeof header, header[3]) == Z_OK);
    *bytes = size;
    return data;
}

static void a_bar_held_at_its_ends_has_no_total_strain_along_it(void **state)
{
    trial *t = *state;
    const double heat = 1e-5 * 200, nu = 0.3;
    put_bar(t, BL_TET);
    const bl_blade *blade =
        run(t, HELD "<support on='z1' fix='z'/><point name='p'><temperature value='493.15 K'/></point>" MIDDLE);
    expect_uniform(t, blade, "thermal_strain", &heat, 1e-12);
    expect_uniform(t, blade, "total_strain", (double[6]){(1 + nu) * heat, (1 + nu) * heat, 0}, 1e-8);
    expect_uniform(t, blade, "mechanical_strain", (double[6]){nu * heat, nu * heat, -heat}, 1e-8);
    expect_uniform(t, blade, "von_mises_strain", &(double){2 * (1 + nu) * heat / 3}, 1e-8);
    expect_uniform(t, blade, "spanwise_total_strain", &(double){0}, 1e-8);
    expect_uniform(t, blade, "spanwise_mechanical_strain", &(double){-heat}, 1e-8);
    assert_near(probed(t, blade, "total_strain/xx"), (1 + nu) * heat, 1e-8);
    assert_near(probed(t, blade, "mechanical_strain/zz"), -heat, 1e-8);
    assert_near(probed(t, blade, "principal_stresses_Pa/2"), -200e9 * heat, 1e3);
}

/* In the crystal's axes a pull along n gives e_ii = (S12 + (S11 - S12) n_i^2) s and e_ij = S44 n_i n_j s / 2. */
static void a_tilted_crystal_shears_in_the_axes_of_the_mesh(void **state)
{
    trial *t = *state;
    const double c11 = 250e9, c12 = 160e9, pull = 100e6, s44 = 1 / 125e9;
    const double s11 = (c11 + c12) / ((c11 - c12) * (c11 + 2 * c12)), s12 = -c12 / ((c11 - c12) * (c11 + 2 * c12));
    const double axis[3][3] = {{6 / 7., -2 / 7., -3 / 7.}, {-2 / 7., 3 / 7., -6 / 7.}, {3 / 7., 6 / 7., 2 / 7.}};
    const int first[6] = {0, 1, 2, 0, 1, 0}, second[6] = {0, 1, 2, 1, 2, 2};
    double expected[6] = {0};
    for (int c = 0; c < 6; c++) {
        for (int ij = 0; ij < 9; ij++) {
            const int i = ij / 3, j = ij % 3;
            const double n = axis[i][2] * axis[j][2], own = i == j ? s12 + (s11 - s12) * n : 0.5 * s44 * n;
            expected[c] += axis[i][first[c]] * axis[j][second[c]] * own * pull;
        }
    }
    assert_true(fabs(expected[XY]) > 1e-5 && fabs(expected[YZ]) > 1e-5 && fabs(expected[XZ]) > 1e-5);
    put_bar(t, BL_HEX);
    put_card(t, CRYSTAL);
    t->material = "<material card='card.xml'><orientation primary='3 6 2' secondary='6 -2 -3'/></material>";
    const bl_blade *blade =
        run(t, "<support fix='rigid'/><point name='p'><pressure on='z0 z1' value='-100 MPa'/></point>" MIDDLE);
    expect_uniform(t, blade, "total_strain", expected, 1e-8);
    assert_near(probed(t, blade, "mechanical_strain/yz"), expected[YZ], 1e-8);

    /* The same tensor stretches the line between any two nodes as the displacements do. */
    const double *x = field(t, blade, "position_m"), *u = field(t, blade, "displacement_m");
    for (size_t n = 1; n < bl_blade_nodes(blade); n++) {
        double d[3], stretch = 0, by_tensor = 0;
        for (int i = 0; i < 3; i++) {
            d[i] = x[3 * n + (size_t)i] - x[i];
            stretch += d[i] * (u[3 * n + (size_t)i] - u[i]);
        }
        for (int c = 0; c < 6; c++)
            by_tensor += (c < XY ? 1 : 2) * expected[c] * d[first[c]] * d[second[c]];
        assert_near(stretch, by_tensor, 1e-11);
    }
}

static void principal_stresses_are_found_in_any_axes(void **state)
{
    trial *t = *state;
    static const double CASES[][3] = {{3e8, 1e8, -2e8}, {1e8, 1e8, 0}, {0, 0, -1e8}, {5e7, 5e7, 5e7}, {0, 0, 0}};
    const bl_result_field *row = bl_result_field_named("principal_stresses_Pa");
    for (int i = 0; i < 20 * BL_COUNT(CASES); i++) {
        const double *expected = CASES[i % BL_COUNT(CASES)];
        const bl_mat axes = bl_bunge_axes(bl_vec_of(uniform(t, 0, 6), uniform(t, 0, 3), uniform(t, 0, 6)));
        bl_field_value stress = {0};
        for (int k = 0; k < 3; k++) {
            const bl_tensor part = bl_uniaxial_stress(expected[k], axes.row[k]);
            bl_tensor_add(&stress.tensor, 1.0, &part);
        }
        const bl_field_value found = row->measure(NULL, &stress);
        for (int k = 0; k < 3; k++)
            assert_near(found.vec.at[k], expected[k], 10);
    }
}

static void each_material_has_its_own_strain_where_two_meet(void **state)
{
    trial *t = *state;
    put_bar(t, BL_HEX);
    put_card(t, "<elastic symmetry='isotropic'>temperature [K],E [GPa],nu\n293,50,0</elastic>");
    put(t, "soft.xml", content(t, "card.xml"));
    put_card(t, "<elastic symmetry='isotropic'>temperature [K],E [GPa],nu\n293,200,0</elastic>");
    t->material = "<material card='card.xml'/><material card='soft.xml' on='upper'/>";
    const bl_blade *blade = run(t, HELD "<point name='p'><pressure on='z1' value='-100 MPa'/></point>");
    const double *x = field(t, blade, "position_m"), *strain = field(t, blade, "spanwise_total_strain");
    int shared[2] = {0};
    for (size_t n = 0; n < bl_blade_nodes(blade); n++) {
        const bool soft = strain[n] > 1e-3;
        assert_near(strain[n], soft ? 2e-3 : 5e-4, 1e-8);
        shared[soft] += fabs(x[3 * n + 2] - 0.01) < 1e-9;
    }
    assert_true(shared[0] > 0 && shared[0] == shared[1]);
}

static void a_cooled_wall_has_the_flux_of_resistances_in_series(void **state)
{
    trial *t = *state;
    const double flux = (1600 - 800) / (1 / 2000. + 0.004 / 20 + 1 / 1000.), area = 0.004 * 0.02;
    for (bl_shape shape = BL_TET; shape < BL_SHAPES; shape++) {
        put_bar(t, shape);
        const bl_blade *blade = run(t, "<point name='p'><convection on='x0' htc='2000 W/m2K' temperature='1600 K'/>"
                                       "<convection on='x1' htc='1000 W/m2K' temperature='800 K'/></point>" MIDDLE);
        expect_uniform(t, blade, "heat_flux_W_m2", (double[3]){flux}, 1e-4 * flux);
        expect_uniform(t, blade, "heat_flux_magnitude_W_m2", &flux, 1e-4 * flux);
        assert_close(probed(t, blade, "heat_flux_W_m2/0"), flux, 1e-4);
        assert_rejects(t, bl_blade_field(blade, "total_strain", 0, &(double){0}, 1, &t->err), "has no field");
    }
    const char *row = strstr(content(t, "out/surfaces.csv"), "\np,x1,");
    assert_holds(row, "\np,x1,8e-05,1000,800,");
    char *rest = NULL;
    assert_close(strtod(row + strlen("\np,x1,8e-05,1000,800,"), &rest), -flux, 1e-5);
    assert_close(strtod(rest + strlen(",,"), NULL), -flux * area, 1e-5);
    assert_holds(content(t, "out/surfaces.csv"), "\np,y0,8e-05,,,0,,0\n");

    size_t bytes = 0;
    const float *hot = vtu_array(t, "out/surfaces.vtu", "surface: x0", &bytes);
    const float *htc = vtu_array(t, "out/surfaces.vtu", "p: htc_W_m2K", &bytes);
    for (size_t f = 0; f < bytes / sizeof *htc; f++)
        assert_true((hot[f] == 1.0F) == (htc[f] == 2000.0F));
}

/* By Kirchhoff's transform, q = (integral of k dT) / L everywhere, although the gradient varies twofold. */
static void the_flux_follows_a_conductivity_that_varies(void **state)
{
    trial *t = *state;
    put_block(t, (block){{1, 1, 16}, {{4, 4, 20}}});
    put_card(t, "<conductivity>temperature [K],conductivity [W/(m K)]\n400,15\n1000,30</conductivity>");
    const bl_blade *blade =
        run(t, "<point name='p'><temperature on='z0' value='400 K'/><temperature on='z1' value='1000 K'/></point>");
    const double flux = 22.5 * 600 / 0.02;
    expect_uniform(t, blade, "heat_flux_W_m2", (double[3]){0, 0, -flux}, 1e-3 * flux);
    assert_holds(content(t, "out/surfaces.csv"), "\np,z0,1.6e-05,,,,,\n"); /* unknown, and not zero */
}

static void strain_at_the_end_of_life_includes_creep(void **state)
{
    trial *t = *state;
    put_block(t, (block){{1, 1, 4}, {{4, 4, 20}}});
    put_card(t, "<creep-rate>temperature [K],stress [MPa],rate [1/h],n\n293,200,1e-5,5</creep-rate>");
    const bl_blade *blade =
        run(t, HELD "<point name='p'><temperature value='1150 K'/><pressure on='z1' value='-200 MPa'/></point>"
                    "<mission><segment point='p' duration='1 h'/></mission>");
    double hours = 0;
    assert_ok(t, bl_blade_number(blade, "life/hours", &hours, &t->err));
    const double creep = 1e-5 * hours, elastic = 1e-3, thermal = 1e-5 * (1150 - 293.15);
    const double across = thermal - 0.3 * elastic - 0.5 * creep;
    assert_true(creep > 2 * elastic);
    expect_uniform(t, blade, "end_total_strain", (double[6]){across, across, thermal + elastic + creep}, 1e-3 * creep);
    expect_uniform(t, blade, "end_von_mises_strain", &(double){2 * 1.3 / 3 * elastic + creep}, 1e-3 * creep);
    expect_uniform(t, blade, "spanwise_mechanical_strain", &elastic, 1e-8);
}

static void tensors_go_into_the_files_when_asked_for(void **state)
{
    trial *t = *state;
    put_bar(t, BL_HEX);
    put_case(t, HELD "<point name='p'><pressure on='z1' value='-100 MPa'/></point>");
    assert_int_equal(COMMAND(t, "run", "case.xml", "-o", "out", "--fields", "total_strian"), 2);
    assert_holds(content(t, "stderr"), "did you mean 'total_strain'");
    assert_int_equal(COMMAND(t, "run", "case.xml", "-o", "out", "--fields", "total_strain,stress_Pa"), 0);
    assert_null(strstr(content(t, "out/point-1-p.vtu"), "\"mechanical_strain\""));
    size_t bytes = 0;
    const float *strain = vtu_array(t, "out/point-1-p.vtu", "total_strain", &bytes);
    for (size_t i = 0; i < bytes / sizeof *strain; i++)
        assert_near((double)strain[i], ((double[6]){-1.5e-4, -1.5e-4, 5e-4})[i % 6], 1e-8);
    assert_int_equal(COMMAND(t, "run", "case.xml", "-o", "out", "--fields", "all"), 0);
    assert_holds(content(t, "out/point-1-p.vtu"), "\"principal_stresses_Pa\" ComponentName0=\"max\"");
}

/* VTK's parametric coordinates: (0, 0, 0), (1, 0, 0), (0, 1, 0), the same at 1, and then the middles of these edges. */
static void wedges_are_in_the_order_that_vtk_defines(void **state)
{
    trial *t = *state;
    static const int EDGES[9][2] = {{0, 1}, {1, 2}, {2, 0}, {3, 4}, {4, 5}, {5, 3}, {0, 3}, {1, 4}, {2, 5}};
    put_bar(t, BL_WEDGE);
    for (int order = 1; order <= 2; order++) {
        t->mesh = text_of(t, "<mesh file='mesh.msh' unit='mm' order='%s'/>", order == 1 ? "as-is" : "quadratic");
        run(t, "<point name='p'><temperature value='500 K'/></point>");
        size_t bytes = 0;
        const bl_vec *x = vtu_array(t, "out/point-1-p.vtu", "Points", &bytes);
        const int64_t *cells = vtu_array(t, "out/point-1-p.vtu", "connectivity", &bytes);
        const int nodes = order == 1 ? 6 : 15;
        for (const int64_t *node = cells; node < cells + bytes / sizeof *cells; node += nodes) {
            const bl_vec normal = bl_cross(bl_sub(x[node[1]], x[node[0]]), bl_sub(x[node[2]], x[node[0]]));
            assert_true(bl_dot(normal, bl_sub(x[node[3]], x[node[0]])) > 0);
            for (int i = 6; i < nodes; i++)
                assert_near(
                    bl_length(bl_sub(x[node[i]], bl_between(x[node[EDGES[i - 6][0]]], x[node[EDGES[i - 6][1]]]))), 0,
                    1e-9);
        }
    }
}

/* Two linear bricks in a row, with numbers beyond single precision. The corner at (4, 4, 20) is 70000011. */
static void put_numbered_bar(trial *t)
{
    FILE *file = create(t, "bar.inp");
    fputs("*NODE\n", file);
    for (int i = 0; i < 12; i++)
        fprintf(file, "%d,%d,%d,%d\n", 70000001 + i, 4 * (i % 4 == 1 || i % 4 == 2), 4 * (i % 4 > 1), 10 * (i / 4));
    fputs("*ELEMENT,TYPE=C3D8", file);
    for (int e = 0; e < 2; e++) {
        fprintf(file, "\n%d", 905 - 3 * e);
        for (int i = 0; i < 8; i++)
            fprintf(file, ",%d", 70000001 + 4 * e + i);
    }
    fputs("\n*NSET,NSET=z0,GENERATE\n70000001,70000004\n*NSET,NSET=z1,GENERATE\n70000009,70000012\n", file);
    fclose(file);
    t->mesh = "<mesh file='bar.inp' unit='mm'/>";
}

static void results_name_the_nodes_and_elements_of_the_file(void **state)
{
    trial *t = *state;
    put_numbered_bar(t);
    const bl_blade *blade =
        run(t, HELD PLAIN_LIFE "<point name='p'><temperature on='z0' value='900 K'/>"
                               "<temperature on='z1' value='1150 K'/><pressure on='z1' value='-250 MPa'/></point>"
                               "<mission><segment point='p' duration='1 h'/></mission>");
    double node = 0, element = 0;
    assert_ok(t, bl_blade_number(blade, "life/node", &node, &t->err));
    assert_ok(t, bl_blade_number(blade, "life/places/0/element", &element, &t->err));
    assert_true(element == 902 && (isnan(node) || (node >= 70000009 && node <= 70000012)));
    assert_holds(content(t, "out/places.csv"), isnan(node) ? ",,902,,no,,\n" : text_of(t, ",%.0f,902,,no,,\n", node));
    assert_int_equal(COMMAND(t, "run", "case.xml", "-o", "out"), 0);
    assert_holds(content(t, "stdout"), "element 902)\n");

    size_t bytes = 0, numbered = 0;
    const bl_vec *x = vtu_array(t, "out/life.vtu", "Points", &bytes);
    const int64_t *elements = vtu_array(t, "out/life.vtu", "element", &bytes);
    const int64_t *nodes = vtu_array(t, "out/life.vtu", "node", &bytes);
    assert_true(elements[0] + elements[1] == 902 + 905);
    for (size_t n = 0; n < bytes / sizeof *nodes; n++) {
        numbered += nodes[n] != 0;
        if (nodes[n] == 70000011)
            assert_near(bl_length(bl_sub(x[n], bl_vec_of(0.004, 0.004, 0.02))), 0, 1e-9);
    }
    assert_int_equal(numbered, 12); /* the midside nodes were added */
}

static void numbers_are_those_of_the_abaqus_instance(void **state)
{
    trial *t = *state;
    put_numbered_bar(t);
    put(t, "parts.inp",
        text_of(t,
                "*PART,NAME=BAR\n%s*END PART\n*ASSEMBLY,NAME=A\n*INSTANCE,NAME=BAR-1,PART=BAR\n"
                "*END INSTANCE\n*END ASSEMBLY\n",
                content(t, "bar.inp")));
    t->mesh = "<mesh file='parts.inp' unit='mm' order='as-is'/>";
    const bl_blade *blade =
        run(t, HELD PLAIN_LIFE "<point name='p'><temperature on='z0' value='900 K'/>"
                               "<temperature on='z1' value='1150 K'/><pressure on='z1' value='-250 MPa'/></point>"
                               "<mission><segment point='p' duration='1 h'/></mission>");
    double node = 0;
    assert_ok(t, bl_blade_number(blade, "life/node", &node, &t->err));
    assert_in_range(node, 70000009, 70000012);
    assert_holds(content(t, "out/places.csv"), text_of(t, ",%.0f,902,BAR-1,no,,\n", node));
}

static void every_field_can_be_read_and_is_in_the_manual(void **state)
{
    trial *t = *state;
    put_numbered_bar(t);
    put_card(t, "<creep-rate monkman-grant='0.03'/>");
    t->mesh = "<mesh file='bar.inp' unit='mm'/>"
              "<mesh name='cap' file='bar.inp' unit='mm'><transform shift='0 0 20 mm'/></mesh>";
    const bl_blade *blade = run(t, HELD "<contact name='c' on='z1' to='cap.z0' friction='0.3' conductance='10 kW/m2K'/>"
                                        "<point name='p'><convection on='z0' htc='500 W/m2K' temperature='1150 K'/>"
                                        "<pressure on='cap.z1' value='250 MPa'/></point>"
                                        "<mission><segment point='p' duration='1 h'/></mission>");
    assert_int_equal(PROGRAM(t, "cat", SOURCE_DIR "/docs/reference/fields.md"), 0);
    const char *manual = content(t, "stdout");
    assert_null(bl_result_field_at((int)bl_blade_fields(blade)));
    for (size_t i = 0; i < bl_blade_fields(blade); i++) {
        bl_field_info info;
        assert_ok(t, bl_blade_describe_field(blade, i, &info, &t->err));
        const size_t size = info.count * info.components;
        double *values = room(t, (bl_index)size, sizeof *values);
        assert_rejects(t, bl_blade_field(blade, info.name, 0, values, size - 1, &t->err), "room for");
        assert_ok(t, bl_blade_field(blade, info.name, 0, values, size, &t->err));
        assert_true(strcmp(info.location, "face") == 0 || isfinite(values[size - 1]));
        assert_ptr_equal(bl_result_field_named(info.name), bl_result_field_at((int)i));
        assert_holds(manual, text_of(t, "| `%s` |", info.name));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_bar_held_at_its_ends_has_no_total_strain_along_it),
        TRIAL(a_tilted_crystal_shears_in_the_axes_of_the_mesh),
        TRIAL(principal_stresses_are_found_in_any_axes),
        TRIAL(each_material_has_its_own_strain_where_two_meet),
        TRIAL(a_cooled_wall_has_the_flux_of_resistances_in_series),
        TRIAL(the_flux_follows_a_conductivity_that_varies),
        TRIAL(strain_at_the_end_of_life_includes_creep),
        TRIAL(tensors_go_into_the_files_when_asked_for),
        TRIAL(wedges_are_in_the_order_that_vtk_defines),
        TRIAL(results_name_the_nodes_and_elements_of_the_file),
        TRIAL(numbers_are_those_of_the_abaqus_instance),
        TRIAL(every_field_can_be_read_and_is_in_the_manual),

    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
