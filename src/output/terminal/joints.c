#include "output/terminal/joints.h"

#include "output/terminal/text.h"

enum { NAME = 14, MOST_LOBES = 16 };

static const double KILONEWTON = 1e3, MICROMETRE = 1e-6, MPA2_MM = 1e9;

static void print_gaps(const bl_joints *joints, const bl_laid_joint *joint, FILE *file)
{
    bl_range gap = {HUGE_VAL, -HUGE_VAL};
    for (bl_index p = joint->first_point; p < joint->end_point; p++)
        bl_range_include(&gap, round(joints->points.at[p].gap / 1e-8) * 1e-8 + 0.0);
    fprintf(file, " in %" PRId64 " lobe%s, with a gap of %g to %g mm and a friction of %g",
            joint->end_lobe - joint->first_lobe, joint->end_lobe - joint->first_lobe == 1 ? "" : "s",
            bl_rounded(gap.low / BL_MM, 2), bl_rounded(gap.high / BL_MM, 2), joint->stated->friction);
}

void bl_print_joint_audit(const bl_model *model, FILE *file)
{
    const bl_joints *joints = &model->body.joints;
    if (joints->list.count)
        fputs("\nJoints:\n", file);
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        fprintf(file, "  %s of ", bl_joint_element(joint->stated));
        bl_print_text(file, joint->stated->on.at[0], 0);
        fputs(" and ", file);
        bl_print_text(file, joint->stated->to.at[0], 0);
        fprintf(file, ": %g mm2", bl_rounded(joint->area / (BL_MM * BL_MM), 4));
        if (joint->stated->kind == BL_CONTACT)
            print_gaps(joints, joint, file);
        fputc('\n', file);
    }
}

static void print_contact(const bl_results *results, bl_index j, FILE *file)
{
    fputs("\nContact ", file);
    bl_print_text(file, results->model->body.joints.list.at[j].stated->name, 0);
    fprintf(
        file,
        ", with each point reached from rest. Fretting is Ruiz's ranking, and no life.\n%-*s     normal   friction  "
        "peak pressure      slip  open  sliding  fretting [MPa2 mm]\n",
        NAME, "point");
    for (bl_index p = 0; p < results->model->job->points.count; p++) {
        const bl_contact_load *load = &results->assessment->joints[p].contact[j];
        bl_print_text(file, results->model->job->points.at[p].name, NAME);
        fprintf(file, " %7.2f kN %7.2f kN  %9.0f MPa %6.1f um  %3.0f%%  %6.0f%%  %8g\n",
                bl_length(load->normal_force) / KILONEWTON, bl_length(load->friction_force) / KILONEWTON,
                load->pressure / BL_MPA, load->slip / MICROMETRE, 100.0 * load->open, 100.0 * load->sliding,
                bl_rounded(load->fretting / MPA2_MM, 3));
    }
}

/* For the lobes if there are any, and else for the hoops and the supports. */
static bl_index heaviest_point(const bl_results *results)
{
    const bl_root *root = &results->assessment->root;
    bl_index heaviest = 0;
    double most = 0.0;
    for (bl_index p = 0; p < results->model->job->points.count; p++) {
        double lobes = 0.0, others = bl_length(results->solution->point[p].reaction);
        for (bl_index l = 0; l < root->lobes.count; l++)
            lobes += root->lobes.at[l].load[p].bearing * root->lobes.at[l].lobe->area;
        for (bl_index i = 0; i < root->hoops.count; i++)
            others += root->hoops.at[i].primary[p] * root->hoops.at[i].area;
        const double load = root->lobes.count ? lobes : others;
        heaviest = load > most ? p : heaviest;
        most = bl_max(most, load);
    }
    return heaviest;
}

static void print_average(double value, double unit, int width, FILE *file)
{
    if (isnan(value))
        fprintf(file, "%*s", width, "-");
    else
        fprintf(file, "%*.0f", width, value / unit);
}

static void print_lobes(const bl_root *root, bl_index p, FILE *file)
{
    fprintf(file, "%-*s x, y, z [mm]              share [%%]  bearing  neck: on   to  shear: on   to  [MPa]\n", NAME,
            "lobe of");
    for (const bl_root_lobe *lobe = root->lobes.at; lobe < root->lobes.at + root->lobes.count; lobe++) {
        if (lobe - root->lobes.at == MOST_LOBES) {
            fputs("The other lobes are in summary.json.\n", file);
            return;
        }
        bl_print_text(file, lobe->lobe->stated->name, NAME);
        fprintf(file, "%8.2f%8.2f%9.2f", BL_POSITION_OF(lobe->lobe->centre));
        print_average(lobe->load[p].share, 0.01, 11, file);
        print_average(lobe->load[p].bearing, BL_MPA, 9, file);
        for (int side = 0; side < 2; side++)
            print_average(lobe->side[side].neck.area > 0.0 ? lobe->side[side].neck.stress[p] : (double)NAN, BL_MPA,
                          side ? 5 : 10, file);
        for (int side = 0; side < 2; side++)
            print_average(lobe->load[p].shear[side], BL_MPA, side ? 5 : 11, file);
        fputc('\n', file);
    }
}

static void print_supports(const bl_results *results, bl_index p, FILE *file)
{
    const bl_support_list *supports = &results->model->job->supports;
    for (const bl_support *support = supports->at; support < supports->at + supports->count; support++) {
        const bl_vec force = results->assessment->joints[p].support[support - supports->at];
        if (support->rigid)
            continue;
        if (support->driven)
            fprintf(file, "The displacement along %s of ", bl_driven_axis(support));
        else
            fputs("The support ", file);
        bl_print_text(file, support->name ? support->name : support->on.count ? support->on.at[0] : "at a node", 0);
        fprintf(file, " carries (%.0f, %.0f, %.0f) N.\n", round(force.x) + 0.0, round(force.y) + 0.0,
                round(force.z) + 0.0);
    }
}

void bl_print_joints(const bl_results *results, FILE *file)
{
    const bl_joints *joints = &results->model->body.joints;
    const bl_root *root = &results->assessment->root;
    if (joints->list.count == 0 || !results->model->stressed)
        return;
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == BL_CONTACT)
            print_contact(results, j, file);
    const bl_index p = heaviest_point(results);
    fputs("\nAt ", file);
    bl_print_text(file, results->model->job->points.at[p].name, 0);
    fputs(":\n", file);
    if (root->lobes.count)
        print_lobes(root, p, file);
    for (const bl_station *hoop = root->hoops.at; hoop < root->hoops.at + root->hoops.count; hoop++)
        fprintf(file, "The mean hoop stress is %.0f MPa on the cut face through " BL_POSITION ".\n",
                hoop->stress[p] / BL_MPA, BL_POSITION_OF(hoop->centre));
    print_supports(results, p, file);
}
