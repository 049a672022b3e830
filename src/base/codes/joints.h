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
BL_CODE(CONTACT_INTERFERES, "contact-interferes", BL_SWAYS_LIFE,
        "The unloaded surfaces of a contact cut into each other, and the solve pushes them apart. On curved "
        "surfaces that are meshed unlike, the facets alone can cause this.",
        "If a press fit is meant, state it with 'gap'. If the surfaces should just touch, give gap=\"0 mm\", or use"
        " smaller elements.")
BL_CODE(CONTACT_INSULATED, "contact-insulated", BL_SWAYS_LIFE,
        "Heat is conducted, but a contact has no conductance, so none crosses it.",
        "Give the contact a 'conductance'. One of 0 says that this is meant.")
BL_CODE(HEAT_LOAD_ON_JOINT, "heat-load-on-joint", BL_SWAYS_LIFE,
        "A film, a flux or radiation acts on faces that lie against other metal.",
        "Take the faces of the joint out of the surface. One that is made with rest=\"yes\" has all faces that no "
        "other surface names.")
BL_CODE(CONTACT_INTERPOLATED, "contact-interpolated", BL_SWAYS_LIFE,
        "The states of a recording are blends of points, each reached from rest. That is exact only for contacts "
        "that are flush and have no friction.",
        "Write the cycles that matter as segments, which are followed in order.")
BL_CODE(PULL_RADIUS, "pull-radius", BL_SWAYS_LIFE,
        "The centre of what is cut away lies nearer the axis than the faces that it pulls on, or very far beyond "
        "them.",
        "Measure 'radius' from the rotor's axis, and check its unit.")
BL_CODE(PRESSURE_AS_PULL, "pressure-as-pull", BL_SWAYS_LIFE,
        "A large negative pressure, as for a part that is cut away, does not change from point to point as the "
        "square of the speed does.",
        "Write it as a <pull>, which follows the speed, and which <scale> leaves alone.")
BL_CODE(STIFFENING_LEFT_OUT, "stiffening-left-out", BL_SWAYS_LIFE,
        "Spin straightens a blade that bends or twists, and pulls harder on metal that has moved outwards. The "
        "solve leaves both out, and a trial says that they matter.",
        "Add stiffening=\"yes\" to <rotor>.")
BL_CODE(OPEN_CONTACT_CONDUCTS, "open-contact-conducts", BL_MAY_MATTER,
        "Temperatures are solved before stresses, so a contact conducts alike whether it is open or shut. At this "
        "point most of it is open.",
        "Use the conductance of the state that sets the life, or run the point in a case of its own.")
BL_CODE(CONTACT_SLIDES_FAR, "contact-slides-far", BL_SWAYS_LIFE,
        "Each point of a contact bears on what lay opposite it at rest. That is wrong once the slip is a fair part "
        "of the width of the contact.",
        "Check that the loads and the supports are right, or model the parts where they come to lie.")
BL_CODE(LOBE_PAST_YIELD, "lobe-past-yield", BL_SWAYS_LIFE,
        "The mean bearing or shear stress of a lobe is past yield. The real lobe would crush or shear, and shed "
        "load onto the others.",
        "Check the loads, and enlarge the lobe.")
BL_CODE(CREEP_SHIFTS_CONTACT, "creep-shifts-contact", BL_SWAYS_LIFE,
        "While the metal creeps, what is shut stays shut and what is stuck stays stuck. Here creep has moved so "
        "much load that this breaks the law of the contact.",
        "Compare the life with that of <life creep=\"elastic\"/>, and with another friction.")
BL_CODE(CONTACT_COARSE, "contact-coarse", BL_MAY_MATTER,
        "A lobe has too few faces across it to show its pressure, which peaks at both edges. The middle may even "
        "seem open. Its force, and the stress some way off, are less affected.",
        "Use at least four elements across each flank.")
BL_CODE(SUPPORT_NOT_CYCLIC, "support-not-cyclic", BL_SWAYS_LIFE,
        "A support holds a fixed direction across the axis on a surface of a sector. The next sector is turned, so "
        "the two fight each other at the cut.",
        "Use fix=\"tangential\" to take a torque, or hold a single node.")
BL_CODE(CONTACT_FACETED, "contact-faceted", BL_SWAYS_LIFE,
        "A curved surface of a contact is meshed with flat faces. They stand off it by more than a load closes, so "
        "the contact bears on their corners.",
        "Mesh it with quadratic elements whose midside nodes lie on the geometry, or state the true 'gap'.")
