/* The diagnostics of meshes and CAD. No include guard: base/codes.c reads the rows again. */
#include "base/diagnostic.h"

BL_CODE(MESH_MIRRORED, "mesh-mirrored", BL_MAY_MATTER,
        "Some elements were numbered left-handed, as mirroring a mesh leaves them. They were turned round, which "
        "changes no result.",
        "Check that the mesh is the hand of blade that you meant, and that the loads are in its frame.")
BL_CODE(MESH_REPEATED_ELEMENTS, "mesh-repeated-elements", BL_ONLY_INFORMS,
        "The file lists some elements more than once, as Gmsh's format 2.2 does for an element in two groups. Each "
        "is counted once.",
        "None is needed.")
BL_CODE(MESH_FACES_TIED, "mesh-faces-tied", BL_ONLY_INFORMS,
        "Where a four-sided face meets two triangles, their nodes are tied so that heat and force pass. Stress is a"
        " little rougher there.",
        "Use pyramids between bricks and tetrahedra where the life is set.")
BL_CODE(MESH_SEPARATE_BODIES, "mesh-separate-bodies", BL_SWAYS_LIFE,
        "The mesh is several bodies that share no face, so neither heat nor force passes between them.",
        "If they are one part, merge their nodes or fuse the solids before meshing. Otherwise join them with a <tie> "
        "or a <contact>.")
BL_CODE(MESH_LINEAR, "mesh-linear", BL_SWAYS_LIFE,
        "The case keeps linear elements. They are too stiff in bending and understate the peaks of stress that set "
        "a life.",
        "Remove order=\"as-is\" from <mesh>, or export quadratic elements.")
BL_CODE(MESH_RAISED, "mesh-raised", BL_ONLY_INFORMS,
        "Linear elements were given midside nodes. Their edges stay straight, so a curved surface is still faceted.",
        "Export quadratic elements where a fillet or a bore sets the life.")
BL_CODE(SET_OFF_MESH, "set-off-mesh", BL_MAY_MATTER,
        "Some lines or faces of a named set belong to no solid element, so loads and supports on that set do not "
        "act there.",
        "Check the set's area with bladelife mesh, and export the mesh again if it is short.")
BL_CODE(MESH_FROM_CACHE, "mesh-from-cache", BL_ONLY_INFORMS,
        "The geometry, its parameters and its sizes are those of an earlier run, so that run's mesh was used.",
        "Set BLADELIFE_CACHE=off to mesh afresh.")
BL_CODE(MESH_CENTRE_NODES_DROPPED, "mesh-centre-nodes-dropped", BL_ONLY_INFORMS,
        "Nodes in the middle of faces and elements are not used. The elements keep their corner and midside nodes.",
        "None is needed.")
BL_CODE(MESH_CARDS_IGNORED, "mesh-cards-ignored", BL_SWAYS_LIFE,
        "The mesh file holds constraints, changes of the mesh, or ties and contacts that are not plain. They are not "
        "read, so they neither join nor hold anything.",
        "State the joints and the supports in the case. With joints=\"no\" on <mesh>, the file's ties and contact "
        "pairs are passed over.")
BL_CODE(MESH_JOINT_TAKEN, "mesh-joint-taken", BL_ONLY_INFORMS,
        "A tie or a contact pair of the mesh file is used as if the case stated it. Contact is hard, and slides only a "
        "little. A joint of the case on the same faces replaces it.",
        "Check its friction. With joints=\"no\" on <mesh>, none of the file's joints is taken.")
BL_CODE(MESH_JOINTS_DECLINED, "mesh-joints-declined", BL_ONLY_INFORMS,
        "The mesh file has ties or contact pairs, and the case says joints=\"no\", so none of them is used.",
        "State in the case those that are needed.")
BL_CODE(MESH_SIZE_UNLIKELY, "mesh-size-unlikely", BL_VOIDS_LIFE,
        "The mesh is far smaller or larger than any blade, which usually means that its unit is wrong. Stress of "
        "spin goes as the square of the size.",
        "Correct the unit of <mesh>.")
BL_CODE(MESH_CUT_SHORT, "mesh-cut-short", BL_SWAYS_LIFE,
        "The Nastran deck does not end with ENDDATA, so it may have been cut short.",
        "Compare the count of elements from bladelife mesh with your preprocessor's.")
BL_CODE(CAD_UNIT_DIFFERS, "cad-unit-differs", BL_VOIDS_LIFE,
        "The CAD file declares one unit of length and the case states another. The case's was used.",
        "Check the size that bladelife mesh prints, and correct the unit of <mesh> if it is wrong.")
BL_CODE(PARAMETER_NOT_A_NUMBER, "parameter-not-a-number", BL_SWAYS_LIFE,
        "The geometry script mentions a parameter whose value is not a plain number, so the script does not get it.",
        "Write it as a number in the mesh's unit, with a decimal point, or rename the script's own variable.")
BL_CODE(PARAMETER_OVERWRITTEN, "parameter-overwritten", BL_SWAYS_LIFE,
        "The geometry script assigns this name itself, so the case's parameter of that name does not change the "
        "geometry.",
        "Declare it in the script with DefineConstant.")
BL_CODE(ELEMENTS_STRAIGHTENED, "elements-straightened", BL_ONLY_INFORMS,
        "Curving some elements onto the geometry would have turned them inside out, so their midside nodes were "
        "moved back towards straight edges.",
        "Use smaller elements on tight curves if the life is set there.")
BL_CODE(EDGES_LEFT_STRAIGHT, "edges-left-straight", BL_ONLY_INFORMS,
        "No point of the geometry was found near the middle of some edges of elements, so those edges are straight. "
        "That happens where an element is larger than the feature that it covers.",
        "Use smaller elements there if the life is set near the place that is given.")
BL_CODE(CAD_FACES_SEWN, "cad-faces-sewn", BL_ONLY_INFORMS,
        "The CAD file holds loose faces with small gaps between them. They were joined into a solid.",
        "Compare the volume from bladelife mesh with that in CAD.")
BL_CODE(CAD_FACES_LEFT_OUT, "cad-faces-left-out", BL_SWAYS_LIFE,
        "Beside its solids, the CAD file holds faces that bound no solid. They are not meshed, so any metal that they "
        "enclose is missing.",
        "Make them a solid in CAD if they bound metal. Otherwise leave them out of the export.")
BL_CODE(CAD_SOLIDS_OVERLAP, "cad-solids-overlap", BL_SWAYS_LIFE,
        "Solids in the CAD file fill the same space. All are meshed as one piece of metal, so a casting core or a "
        "fluid body among them fills the cavity that it stands for.",
        "Export only the metal. Subtract a core, and unite solids that are one part.")
BL_CODE(VOLUMES_LEFT_OUT, "volumes-left-out", BL_ONLY_INFORMS,
        "The script puts some volumes in physical groups, so only those are taken, as when Gmsh saves a mesh.",
        "Put every volume of metal in a physical group.")
BL_CODE(SET_NOT_READ, "set-not-read", BL_ONLY_INFORMS,
        "The file defines some sets in a way that is not read. A case that names one is refused.",
        "Export them as plain lists of nodes or faces, or name the surfaces in the case.")
BL_CODE(NODE_SET_TRIMMED, "node-set-trimmed", BL_ONLY_INFORMS,
        "A set of nodes serves as a surface. Its nodes also span a few faces of a neighbouring wall, round a sharp "
        "edge. Those faces take none of its load.",
        "Check the set's area with bladelife mesh.")
BL_CODE(NODE_SET_BRIDGED, "node-set-bridged", BL_ONLY_INFORMS,
        "A set of nodes serves as a surface. It takes a narrow wall, such as a blunt trailing edge, whose nodes all "
        "lie on its other walls too. That wall is under 2% of its area.",
        "Export the surface as faces if that wall should not be loaded.")
BL_CODE(NODE_SET_UNSURE, "node-set-unsure", BL_MAY_MATTER,
        "A set of nodes serves as a surface. All the nodes of one wall also lie on the set's other walls, so the nodes "
        "cannot say whether that wall was meant. It is taken.",
        "Export the surface as faces, or narrow it with <surface on=\"...\" except=\"...\">.")
BL_CODE(SET_NAME_SHARED, "set-name-shared", BL_SWAYS_LIFE,
        "The mesh file gives one name to a set of nodes and to a surface, and they are not the same place. Supports "
        "and fixed temperatures take the nodes. Loads on faces, and supports along the normal, take the surface.",
        "Rename one in the preprocessor. NAME:surface always means the surface.")
BL_CODE(FACE_NUMBER_FRAGILE, "face-number-fragile", BL_MAY_MATTER,
        "Names such as face7 count the faces of the CAD file in order. One more hole can shift them, and the loads "
        "would then act on other faces without any error.",
        "Name or colour the faces in CAD, pick them by a rule, or give each <surface> its expected area.")
BL_CODE(MESH_UNIT_DIFFERS, "mesh-unit-differs", BL_VOIDS_LIFE,
        "The Ansys file declares one unit of length with /UNITS, and the case states another. The case's was used.",
        "Check the size that bladelife mesh prints, and correct the unit of <mesh> if it is wrong.")
BL_CODE(PART_NOT_PLACED, "part-not-placed", BL_ONLY_INFORMS,
        "The Abaqus deck defines a part with solid elements but has no instance of it, so it is not in the mesh.",
        "Add an instance of it to the assembly if it belongs to the blade.")
