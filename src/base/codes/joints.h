/* The diagnostics of ties, contacts and the spin of a deflected body. No include guard: base/codes.c reads the rows
 * again. */
#include "base/diagnostic.h"

BL_CODE(TIE_PARTIAL, "tie-partial", BL_SWAYS_LIFE,
        "Part of a tie is left free, since its surfaces are too far apart there, or lie only partly against each "
        "other.",
        "Check the sets and the geometry. To bridge a gap on purpose, give the tie a 'tolerance'.")
BL_CODE(JOINT_REPLACED, "joint-replaced", BL_ONLY_INFORMS,
        "The case joins faces that the mesh file joins too. Only the joint of the case is used.",
        "Nothing, if that is meant.")
BL_CODE(BODY_NOT_JOINED, "body-not-joined", BL_MAY_MATTER,
        "The model has joints, but one of its bodies is in none, so it passes neither heat nor force to the others.",
        "Add a <tie> or a <contact>, or leave the body out of the mesh.")
BL_CODE(CONTACT_UNSETTLED, "contact-unsettled", BL_SWAYS_LIFE,
        "With friction the stress depends on the loads that came before. The mission was repeated, but its contacts"
        " did not come back to a state that they had had.",
        "Look for a body that walks or ratchets along its contact, and try a somewhat different friction to see how"
        " much the life depends on it.")
