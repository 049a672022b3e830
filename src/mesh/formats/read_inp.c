/* Abaqus and CalculiX decks: which card is read by what. */
#include "mesh/read.h"

#include "base/codes/mesh.h"
#include "base/words.h"
#include "mesh/formats/inp.h"

static bl_status note_general_contact(bl_inp *in, bl_error *err)
{
    return bl_draft_ignore(in->whole, "general contact (*Contact)", in->at, err);
}

static bl_status refuse_generator(bl_inp *in, bl_error *err)
{
    return bl_reject(
        err, in->at,
        "*%s makes or moves nodes and elements, and is not read; write the deck with every node and element listed",
        in->keyword);
}

static const struct {
    const char *keyword;
    bl_inp_card *read;
} CARDS[] = {
    {"node", bl_inp_nodes},
    {"element", bl_inp_elements},
    {"system", bl_inp_system},
    {"nset", bl_inp_members},
    {"elset", bl_inp_members},
    {"surface", bl_inp_surface},
    {"part", bl_inp_begin_part},
    {"instance", bl_inp_begin_instance},
    {"end part", bl_inp_end_scope},
    {"end instance", bl_inp_end_scope},
    {"tie", bl_inp_tie},
    {"contact pair", bl_inp_contact_pair},
    {"surface interaction", bl_inp_surface_interaction},
    {"friction", bl_inp_friction},
    {"surface behavior", bl_inp_surface_behavior},
    {"gap conductance", bl_inp_gap_heat},
    {"gap radiation", bl_inp_gap_heat},
    {"gap heat generation", bl_inp_gap_heat},
    {"cohesive behavior", bl_inp_cohesion},
    {"clearance", bl_inp_clearance},
    {"elastic", bl_inp_elastic},
    {"step", bl_inp_end_interaction},
    {"gap", bl_inp_end_interaction},
    {"interface", bl_inp_end_interaction},
    {"connector friction", bl_inp_end_interaction},
    {"change friction", bl_inp_change_interaction},
    {"change surface behavior", bl_inp_change_interaction},
    {"model change", bl_inp_change_pairs},
    {"contact interference", bl_inp_change_pairs},
    {"contact", note_general_contact},
    {"equation", bl_inp_ignore_card},
    {"mpc", bl_inp_ignore_card},
    {"coupling", bl_inp_ignore_card},
    {"kinematic coupling", bl_inp_ignore_card},
    {"distributing coupling", bl_inp_ignore_card},
    {"rigid body", bl_inp_ignore_card},
    {"embedded element", bl_inp_ignore_card},
    {"cyclic symmetry model", bl_inp_ignore_card},
    {"shell to solid coupling", bl_inp_ignore_card},
    {"pre-tension section", bl_inp_ignore_card},
    {"imperfection", bl_inp_ignore_card},
    {"symmetric model generation", bl_inp_ignore_card},
    {"import", bl_inp_ignore_card},
    {"ngen", refuse_generator},
    {"nfill", refuse_generator},
    {"ncopy", refuse_generator},
    {"nmap", refuse_generator},
    {"elgen", refuse_generator},
    {"elcopy", refuse_generator},
};

static bl_status read_card(bl_inp *in, bl_error *err)
{
    bl_inp_read_keyword(in);
    bl_inp_card *read = NULL;
    for (int i = 0; i < BL_COUNT(CARDS); i++)
        if (bl_same_name(in->keyword, CARDS[i].keyword))
            read = CARDS[i].read;
    const char *input = bl_inp_option(in, "input");
    if (input && (read == bl_inp_nodes || read == bl_inp_elements || read == bl_inp_members || read == bl_inp_surface))
        BL_TRY(bl_deck_include(&in->deck, input, err));
    else if (input)
        bl_deck_advance(&in->deck);
    return read ? read(in, err) : BL_OK;
}

bl_status bl_read_inp(const bl_mesh_source *source, bl_bytes bytes, bl_log *log, bl_draft *draft, bl_error *err)
{
    (void)source;
    bl_inp in = {
        .log = log, .whole = draft, .draft = draft, .placement = bl_global_frame(), .system = bl_global_frame()};
    draft->any_case = true;
    BL_TRY(bl_deck_open(draft, bytes, &in.deck, err));
    for (;;) {
        char *line = NULL;
        BL_TRY(bl_inp_data(&in, &line, &in.at, err)); /* passes over the data of cards that are not mesh */
        if (!line && !in.deck.line)
            break;
        if (!line)
            BL_TRY(read_card(&in, err));
    }
    if (in.scope.name || in.draft != draft)
        return bl_reject(err, in.deck.at,
                         "the file ends inside a part or an instance; it is cut short, so export it again");
    for (bl_index i = 0; i < in.parts.count; i++)
        if (in.parts.at[i].instances == 0 && in.parts.at[i].draft->solids.count > 0)
            bl_note(log, &BL_CODE_PART_NOT_PLACED, "the part '%s' of %s has no instance, and is left out",
                    in.parts.at[i].name, draft->file);
    BL_TRY(bl_inp_settle_joints(&in, err));
    return bl_inp_name_sets(&in, err);
}
