/* The ties and contact pairs of Abaqus and Ansys files. The mesh is a cube of 10 mm that stands on another. */
#include "support/trial.h"

#include "model/finer_space.h"
#include "model/space.h"

static bl_vec position_of(int node)
{
    const int corner = (node - 1) % 4, level = (node - 1) / 4;
    return bl_vec_of(corner == 1 || corner == 2 ? 10 : 0, corner >= 2 ? 10 : 0, level == 0 ? 0 : level == 3 ? 20 : 10);
}

static const bl_space *read_as(trial *t, const char *mesh, const char *body)
{
    bl_case *job = NULL;
    bl_space *space = NULL;
    put_card(t, "");
    t->mesh = mesh;
    const char *path = put_case(t, text_of(t, "%s<point name='p'><temperature value='300 K'/></point>", body));
    assert_ok(t, bl_case_read(&(bl_reader){t->pool, t->units}, path, &(bl_names){0}, &t->log, &job, &t->err));
    assert_ok(t, bl_space_of_case(t->pool, job, NULL, &t->log, &space, &t->err));
    return space;
}

static const char *abaqus_nodes(trial *t, int count)
{
    const char *text = "*NODE\n";
    for (int n = 1; n <= count; n++)
        text = text_of(t, "%s%d,%g,%g,%g\n", text, n, position_of(n).x, position_of(n).y, position_of(n).z);
    return text;
}

/* The cards start on line 25. */
static const bl_mesh *abaqus(trial *t, const char *cards)
{
    put(t, "a.inp",
        text_of(t,
                "%s*ELEMENT,TYPE=C3D8\n1,1,2,3,4,5,6,7,8\n2,9,10,11,12,13,14,15,16\n"
                "*SURFACE,NAME=seat\n1,S2\n*SURFACE,NAME=foot\n2,S1\n%s",
                abaqus_nodes(t, 16), cards));
    return read_as(t, "<mesh file='a.inp' unit='mm'/>", "")->mesh;
}

static const bl_joint *only_joint(trial *t, const bl_mesh *mesh, bl_joint_kind kind)
{
    assert_int_equal(mesh->joints.count, 1);
    assert_int_equal(mesh->joints.at[0].kind, kind);
    assert_int_equal(bl_log_warnings(&t->log), 0);
    assert_true(diagnosed(t, "mesh-joint-taken"));
    return &mesh->joints.at[0];
}

static void assert_unread(trial *t, const bl_mesh *mesh, const char *reason)
{
    if (mesh->joints.count != 0 || !diagnosed(t, "mesh-cards-ignored") || !warned(t, reason))
        stop("%" PRId64 " joints, or no warning of \"%s\"", mesh->joints.count, reason);
}

/* Which of the cubes the surface is on, by the height of its centre. */
static double height_behind(trial *t, const bl_mesh *mesh, const bl_names *names)
{
    bl_set set;
    assert_ok(t, bl_mesh_select_surface(t->pool, mesh, names, bl_in_file(NULL), &set, &t->err));
    assert_near(bl_face_centre(mesh, &mesh->faces.at[set.faces.at[0]]).z, 0.01, 1e-12);
    return bl_element_centre(mesh, &mesh->elements.at[mesh->faces.at[set.faces.at[0]].element]).z;
}

static void assert_upper_on_lower(trial *t, const bl_mesh *mesh, const bl_joint *joint)
{
    assert_true(height_behind(t, mesh, &joint->on) > 0.01);
    assert_true(height_behind(t, mesh, &joint->to) < 0.01);
}

#define PAIR "*Contact Pair, interaction=steel, type=SURFACE TO SURFACE\nFoot, Seat\n"
#define STEEL "*Surface Interaction, name=Steel\n1.,\n"

static void a_tie_is_taken_with_its_tolerance(void **state)
{
    trial *t = *state;
    const bl_mesh *mesh = abaqus(t, "*Tie, name=T, adjust=yes, position tolerance=0.2\nfoot, seat\n");
    const bl_joint *tie = only_joint(t, mesh, BL_TIE);
    assert_close(tie->tolerance, 0.2e-3, 1e-12);
    assert_null(tie->name);
    assert_int_equal(tie->at.line, 26);
    assert_holds(tie->at.file, "a.inp");
    assert_upper_on_lower(t, mesh, tie);
    mesh = abaqus(t, "*NSET,NSET=n\n9,10,11,12\n*TIE,NAME=T\nlate,seat\n*SURFACE,NAME=late,TYPE=NODE\nn\n");
    assert_upper_on_lower(t, mesh, only_joint(t, mesh, BL_TIE));
    mesh = abaqus(t, STEEL "*Contact Pair, interaction=steel, tied, adjust=0.1\nfoot, seat\n");
    assert_close(only_joint(t, mesh, BL_TIE)->tolerance, 0.1e-3, 1e-12);
    only_joint(t, abaqus(t, PAIR STEEL "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=TIED\n1e7\n*FRICTION\n1,1e7\n"), BL_TIE);
}

static void a_contact_pair_is_taken_with_its_friction(void **state)
{
    trial *t = *state;
    const bl_mesh *mesh = abaqus(t, STEEL "*Friction, slip tolerance=0.005\n 0.3,\n"
                                          "*Surface Behavior, pressure-overclosure=HARD\n" PAIR);
    const bl_joint *contact = only_joint(t, mesh, BL_CONTACT);
    assert_true(contact->friction == 0.3 && !contact->gap_given && !contact->conductance_given);
    assert_string_equal(contact->name, "Foot");
    assert_true(noted(t, "with friction 0.3"));
    assert_upper_on_lower(t, mesh, contact);
    assert_true(only_joint(t, abaqus(t, PAIR "seat, foot\n" STEEL), BL_CONTACT)->friction == 0.0);
    contact = only_joint(t, abaqus(t, PAIR STEEL "*CLEARANCE,MASTER=seat,SLAVE=foot,VALUE=-0.02\n"), BL_CONTACT);
    assert_true(contact->gap_given);
    assert_close(contact->gap, -2e-5, 1e-12);
    contact = only_joint(t, abaqus(t, PAIR STEEL "*Gap Conductance\n5,0\n0,1\n*Friction\n0.2\n"), BL_CONTACT);
    assert_true(!contact->conductance_given && contact->friction == 0.2 && noted(t, "does not say its units"));
}

#define LINEAR PAIR STEEL "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR\n"

static void a_penalty_is_hard_only_if_it_is_stiff(void **state)
{
    trial *t = *state;
    only_joint(t, abaqus(t, LINEAR "1e6\n"), BL_CONTACT);
    assert_true(noted(t, "stiffness of 1e+06 is taken as rigid"));
    assert_unread(t, abaqus(t, LINEAR "1000\n"), "it is softened");
    only_joint(t, abaqus(t, LINEAR "1000\n*MATERIAL,NAME=in GPa\n*ELASTIC\n200,0.3\n"), BL_CONTACT);
}

static void what_is_not_plain_in_abaqus_is_named(void **state)
{
    static const char *const DECKS[][2] = {
        {"*Tie, name=T, cyclic symmetry\nfoot, seat\n", "its *Tie has cyclic symmetry"},
        {"*Tie, name=T, tied nset=few\nfoot, seat\n", "tied nset=few"},
        {"*Tie, name=T, position tolerance=<gap>\nfoot, seat\n", "position tolerance=<gap>"},
        {"*Tie, name=T\nfoot, floor\n", "no surface 'floor'"},
        {"*Tie, name=T\nfoot, foot\n", "faces in common"},
        {"*Tie, name=T\n", "*Tie"},
        {"*Surface,name=n,type=node\n9\n10\n*Tie,name=T\nn,seat\n", "nodes that cover no face"},
        {"*Surface,name=n,type=node\n9\n10\n11\n12\n13\n*Tie,name=T\nn,seat\n", "which faces are meant"},
        {"*Surface,name=r,type=cylinder\nstart,0,0\n*Tie,name=T\nfoot,r\n", "the surface 'r' is not read"},
        {PAIR, "does not have its *Surface Interaction"},
        {STEEL "*Contact Pair, interaction=steel\nfoot,\n", "only one surface"},
        {STEEL "*Contact Pair, interaction=steel, adjust=0.1\nfoot, seat\n", "ADJUST=0.1"},
        {PAIR STEEL "*Friction, rough\n", "its *Friction has rough"},
        {PAIR STEEL "*Friction, taumax=100\n0.3\n", "taumax=100"},
        {PAIR STEEL "*Friction\n0.3,,,20\n0.5,,,600\n", "its friction is a table"},
        {PAIR STEEL "*Friction\n<mu>\n", "not a number"},
        {PAIR STEEL "*Friction\n-0.3\n", "not from 0 to 2"},
        {PAIR STEEL "*Surface Behavior, no separation\n", "no separation"},
        {PAIR STEEL "*Surface Behavior, pressure-overclosure=EXPONENTIAL\n1,1\n", "EXPONENTIAL"},
        {PAIR STEEL "*Surface Behavior, penalty\n,0.1\n", "starts at a clearance"},
        {PAIR STEEL "*Cohesive Behavior\n", "cohesive"},
        {PAIR STEEL "*Clearance, main=seat, secondary=foot, tabular\n9,0.1\n", "not one number"},
        {PAIR STEEL "*Step\n*Change Friction, interaction=steel\n*Friction\n0.2\n", "*Change Friction changes it"},
        {PAIR STEEL "*Step\n*Model Change, type=contact pair, remove\nfoot, seat\n", "*Model Change changes it"},
        {PAIR STEEL "*Step\n*Contact Interference\nfoot, seat, -0.1\n", "*Contact Interference changes it"},
        {STEEL "*Step\n" PAIR, "made within a step"},
        {STEEL "*Contact\n*Contact Inclusions, all exterior\n", "general contact"},
    };
    trial *t = *state;
    for (int i = 0; i < BL_COUNT(DECKS); i++) {
        assert_unread(t, abaqus(t, DECKS[i][0]), DECKS[i][1]);
        assert_true(diagnosed(t, "mesh-separate-bodies"));
    }
}

static void put_assembly(trial *t)
{
    put(t, "a.inp",
        text_of(t,
                "*Part, name=Cube\n%s*Element, type=C3D8\n1,1,2,3,4,5,6,7,8\n*Surface, name=Top\n1,S2\n"
                "*Surface, name=Floor\n1,S1\n*End Part\n*Assembly, name=Assembly\n"
                "*Instance, name=Low, part=Cube\n*End Instance\n*Instance, name=High, part=Cube\n0,0,10\n"
                "*End Instance\n*End Assembly\n" STEEL "*Contact Pair, interaction=Steel\nHigh.Floor, Low.Top\n",
                abaqus_nodes(t, 8)));
}

static void joints_follow_instances(void **state)
{
    trial *t = *state;
    put_assembly(t);
    const bl_mesh *mesh = read_as(t, "<mesh file='a.inp' unit='mm'/>", "")->mesh;
    assert_string_equal(only_joint(t, mesh, BL_CONTACT)->name, "High-Floor");
    assert_upper_on_lower(t, mesh, mesh->joints.at);
    put(t, "a.inp",
        text_of(t,
                "*Part, name=Stack\n%s*Element, type=C3D8\n1,1,2,3,4,5,6,7,8\n2,9,10,11,12,13,14,15,16\n"
                "*Surface, name=seat\n1,S2\n*Surface, name=foot\n2,S1\n*Tie, name=T\nfoot, seat\n*End Part\n"
                "*Instance, name=Stack-1, part=Stack\n*End Instance\n",
                abaqus_nodes(t, 16)));
    mesh = read_as(t, "<mesh file='a.inp' unit='mm'/>", "")->mesh;
    assert_upper_on_lower(t, mesh, only_joint(t, mesh, BL_TIE));
}

static void joints_survive_merging_and_subdivision(void **state)
{
    trial *t = *state;
    bl_space *finer = NULL;
    put_assembly(t);
    const bl_space *space = read_as(t,
                                    "<mesh file='a.inp' unit='mm'/><mesh name='disc' file='a.inp' unit='mm'>"
                                    "<transform shift='20 0 0 mm'/></mesh>",
                                    "<contact name='high-floor' on='Low.Floor' to='High.Top' friction='0'/>");
    bl_size_target target = {.centre = bl_vec_of(0.02, 0, 0.01), .radius = 0.002, .size = 0.004};
    assert_ok(t, bl_space_subdivide(t->pool, space, &(bl_size_targets){&target, 1, 1}, 100000, &finer, &t->err));
    const bl_mesh *mesh = finer->mesh;
    assert_int_equal(mesh->joints.count, 2);
    assert_int_equal(mesh->first_bodies, 2);
    assert_string_equal(mesh->joints.at[0].name, "High-Floor-2");
    assert_string_equal(mesh->joints.at[1].name, "disc-High-Floor");
    assert_string_equal(mesh->joints.at[1].on.at[0], "disc.High.Floor");
    assert_upper_on_lower(t, mesh, &mesh->joints.at[1]);
    assert_close(set_area(t, finer, "disc.High.Floor"), 1e-4, 1e-12);
    assert_string_equal(bl_node_part(mesh, bl_mesh_nearest_node(mesh, bl_vec_of(0.03, 0, 0.02))), "disc.High");
}

static void a_case_may_decline_the_joints(void **state)
{
    trial *t = *state;
    abaqus(t, "*Tie, name=T\nfoot, seat\n*Tie, name=C, cyclic symmetry\nfoot, seat\n");
    const bl_space *space = read_as(t, "<mesh file='a.inp' unit='mm' joints='no'/>", "<tie on='foot' to='seat'/>");
    assert_int_equal(space->mesh->joints.count, 0);
    assert_int_equal(bl_log_warnings(&t->log), 0);
    assert_true(diagnosed(t, "mesh-joints-declined"));
}

static const char *in_columns(trial *t, const int *values, int count)
{
    const char *text = "";
    for (int i = 0; i < count; i++)
        text = text_of(t, "%s%9d", text, values[i]);
    return text_of(t, "%s\n", text);
}

#define ROW(t, ...) in_columns(t, (const int[]){__VA_ARGS__}, (int)(sizeof((int[]){__VA_ARGS__}) / sizeof(int)))

static const bl_mesh *ansys(trial *t, const char *before, const char *elements, const char *after)
{
    const char *text = text_of(t, "/prep7\net,1,185\n%sNBLOCK,6,SOLID\n(1i9,3e20.9e3)\n", before);
    for (int n = 1; n <= 16; n++)
        text = text_of(t, "%s%9d%20.9E%20.9E%20.9E\n", text, n, position_of(n).x, position_of(n).y, position_of(n).z);
    put(t, "a.cdb",
        text_of(t, "%s-1\nEBLOCK,19,SOLID\n(19i9)\n%s%s%s-1\n%s", text,
                ROW(t, 1, 1, 1, 1, 0, 0, 0, 0, 8, 0, 1, 1, 2, 3, 4, 5, 6, 7, 8),
                ROW(t, 1, 1, 1, 1, 0, 0, 0, 0, 8, 0, 2, 9, 10, 11, 12, 13, 14, 15, 16), elements, after));
    return read_as(t, "<mesh file='a.cdb' unit='mm'/>", "")->mesh;
}

/* A symmetric pair, in the layout of Workbench. */
static const bl_mesh *workbench(trial *t, const char *commands)
{
    return ansys(t, "", "",
                 text_of(t,
                         "/com,*********** Create Contact \"Blade To Disc\" ***********\n*set,tid,4\n*set,cid,3\n"
                         "r,tid\nr,cid\net,tid,170\net,cid,174\neblock,10,,,4\n(15i9)\n%s%s%s%s-1\n"
                         "keyo,cid,8,2   ! auto create asymmetric contact\nrmod,cid,3,10.\t! FKN\nrmod,cid,10,0.\n%s",
                         ROW(t, 3, 4, 3, 4, 0, 5, 6, 7, 8), ROW(t, 4, 3, 3, 3, 0, 12, 11, 10, 9, 0, 0, 0, 0),
                         ROW(t, 5, 4, 4, 4, 0, 12, 11, 10, 9), ROW(t, 6, 3, 4, 3, 0, 5, 6, 7, 8), commands));
}

static void a_symmetric_pair_of_workbench_is_taken_once(void **state)
{
    trial *t = *state;
    const bl_mesh *mesh = workbench(t, "keyo,cid,12,5\nkeyo,cid,9,1\nrmod,cid,6,-0.5\n");
    assert_close(only_joint(t, mesh, BL_TIE)->tolerance, 0.5e-3, 1e-12);
    assert_upper_on_lower(t, mesh, mesh->joints.at);
    mesh = workbench(t, "keyo,cid,12,0\nmp,mu,cid,0.25\nsolve\nmp,mu,cid,0.25\n");
    assert_true(only_joint(t, mesh, BL_CONTACT)->friction == 0.25);
    assert_string_equal(mesh->joints.at[0].name, "Blade-To-Disc");
    assert_string_equal(mesh->joints.at[0].on.at[0], "CONTACT3");
    mesh = workbench(t, "m = cid\nmp,mu,m,0.1\ntb,fric,m,,,iso\ntbdata,1,0.4\ntb,biso,1\ntbdata,1,900\n");
    assert_true(only_joint(t, mesh, BL_CONTACT)->friction == 0.4);
    mesh = workbench(t, "keyo,cid,1,1\nrmod,cid,14,5\n");
    assert_true(!only_joint(t, mesh, BL_CONTACT)->conductance_given && noted(t, "its TCC is not read"));
    mesh = workbench(t, "/units,MPA\nkeyo,cid,1,1\nr,cid\nrmore\nrmore,,5\n");
    assert_close(only_joint(t, mesh, BL_CONTACT)->conductance, 5000, 1e-12);
}

static const bl_mesh *archive(trial *t, const char *types, double offset, const char *after)
{
    const char *zeros = text_of(t, "%16.9f%16.9f%16.9f", 0.0, 0.0, 0.0);
    const char *constants = text_of(t, "RLBLOCK,2,7,12,7\n(2i8,6g16.9)\n(7g16.9)\n%8d%8d%s\n%8d%8d%s%s\n%s%16.9f%s\n",
                                    1, 3, zeros, 7, 12, zeros, zeros, zeros, offset, zeros);
    return ansys(t, text_of(t, "%s%s", types, constants),
                 text_of(t, "%s%s", ROW(t, 5, 2, 7, 1, 0, 0, 0, 19, 4, 0, 3, 5, 6, 7, 8),
                         ROW(t, 5, 3, 7, 1, 0, 0, 0, 0, 4, 0, 4, 12, 11, 10, 9)),
                 after);
}

#define TYPES "ET,       2,170\nET,       3,173\n"

static void a_pair_of_an_archive_is_taken(void **state)
{
    trial *t = *state;
    const bl_mesh *mesh = archive(t, TYPES, 0, "MPDATA,R5.0, 2,MU  ,       5, 1, 0.300000000    , 0.3,\n");
    assert_true(only_joint(t, mesh, BL_CONTACT)->friction == 0.3);
    assert_upper_on_lower(t, mesh, mesh->joints.at);
    only_joint(t, archive(t, TYPES "KEYOP,       3,12,        5\n", 0, ""), BL_TIE);
    const char *block = text_of(t, "ETBLOCK,2,3\n(2i9,19a9)\n%s%s       -1\n", ROW(t, 2, 170, 0),
                                ROW(t, 3, 174, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 6, 0, 0, 0, 0, 0, 0, 0));
    only_joint(t, archive(t, block, 0, ""), BL_TIE);
    assert_unread(t, archive(t, TYPES, 0.01, ""), "CNOF");
    assert_unread(t, archive(t, TYPES, 0, "MPDATA,R5.0, 2,MU  , 5, 1, 0.3, 0.4,\n"), "friction is a table");
}

static void what_is_not_plain_in_ansys_is_named(void **state)
{
    static const char *const COMMANDS[][2] = {
        {"keyo,cid,12,1\n", "it is rough"},
        {"keyo,cid,12,4\n", "no separation"},
        {"keyo,cid,9,1\n", "KEYOPT(9)"},
        {"keyo,cid,5,3\n", "KEYOPT(5)"},
        {"keyo,cid,1,2\n", "KEYOPT(1)"},
        {"keyo,cid+0,12,5\n", "by an expression"},
        {"rmod,cid,10,%gap% $ rmod,tid,10,0.1\n", "CNOF"},
        {"rmod,cid,9,100 $ rmod,tid,9,100\n", "TAUMAX"},
        {"rmod,cid,3,0.01 $ rmod,tid,3,-10\n", "it is softened"},
        {"mp,mu,cid,0.1,1e-4\n", "friction is a table"},
        {"mp,mu,cid,arg1\n", "or an expression"},
        {"tb,fric,cid\ntbtemp,20\ntbdata,1,0.2\ntbtemp,600\ntbdata,1,0.5\n", "friction is a table"},
        {"tb,fric,cid,,,ortho\n", "a law of its own"},
        {"solve\nmp,mu,cid,0.2\n", "between load steps"},
        {"*if,a,eq,1,then\nkeyo,cid,12,5\n*endif\n", "under *IF"},
        {"cncheck,adjust\n", "CNCHECK"},
        {"ekill,all\n", "EKILL may switch it off"},
    };
    trial *t = *state;
    for (int i = 0; i < BL_COUNT(COMMANDS); i++)
        assert_unread(t, workbench(t, COMMANDS[i][0]), COMMANDS[i][1]);
    const char *contact = ROW(t, 5, 3, 7, 1, 0, 0, 0, 0, 4, 0, 4, 12, 11, 10, 9);
    const char *pilot = ROW(t, 5, 2, 7, 1, 0, 0, 0, 99, 1, 0, 3, 5);
    const char *rigid = ROW(t, 5, 2, 7, 1, 0, 0, 0, 19, 4, 0, 3, 21, 22, 23, 24);
    assert_unread(t, ansys(t, TYPES, text_of(t, "%s%s", contact, pilot), ""), "pilot node");
    assert_unread(t, ansys(t, TYPES, text_of(t, "%s%s", contact, rigid), ""), "'TARGET7' is rigid");
    assert_unread(t, ansys(t, TYPES, ROW(t, 5, 3, 0, 1, 0, 0, 0, 0, 4, 0, 4, 12, 11, 10, 9), ""), "general contact");
    assert_unread(t, ansys(t, TYPES, "", ""), "contact element 170, contact element 173");
}

static void the_command_lists_the_joints(void **state)
{
    trial *t = *state;
    const char *samples = SOURCE_DIR "/tests/samples";
    assert_int_equal(COMMAND(t, "mesh", text_of(t, "%s/cdb/joints.dat", samples), "--unit", "mm"), 0);
    assert_holds(content(t, "stdout"), "contact Flank on CONTACT3 to TARGET3, friction 0.3");
    assert_int_equal(COMMAND(t, "mesh", text_of(t, "%s/inp/joints.inp", samples), "--unit", "mm", "--json"), 0);
    assert_holds(content(t, "stdout"), "\"to\": \"Seat\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TRIAL(a_tie_is_taken_with_its_tolerance),
        TRIAL(a_contact_pair_is_taken_with_its_friction),
        TRIAL(a_penalty_is_hard_only_if_it_is_stiff),
        TRIAL(what_is_not_plain_in_abaqus_is_named),
        TRIAL(joints_follow_instances),
        TRIAL(joints_survive_merging_and_subdivision),
        TRIAL(a_case_may_decline_the_joints),
        TRIAL(a_symmetric_pair_of_workbench_is_taken_once),
        TRIAL(a_pair_of_an_archive_is_taken),
        TRIAL(what_is_not_plain_in_ansys_is_named),
        TRIAL(the_command_lists_the_joints),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
