#include "output/files/joints_json.h"

static json_t *supports_json(const bl_results *results, bl_index p)
{
    const bl_support_list *supports = &results->model->job->supports;
    json_t *list = json_array();
    for (bl_index s = 0; s < supports->count; s++) {
        const bl_support *support = &supports->at[s];
        if (!support->rigid)
            bl_json_append(&list, json_pack("{sosIsososo}", "name", bl_json_text(support->name), "line",
                                            (json_int_t)support->at.line, "on", bl_json_texts(&support->on),
                                            "displaced", bl_json_text(bl_driven_axis(support)), "force_N",
                                            bl_json_vec(results->assessment->joints[p].support[s])));
    }
    return list;
}

static json_t *side_json(const bl_root_lobe *lobe, int side, bl_index p)
{
    const bl_station *neck = &lobe->side[side].neck;
    const bool found = neck->area > 0.0;
    json_t *object = json_object();
    bl_json_set(&object, "neck_tension_Pa", found ? bl_json_number(neck->stress[p]) : json_null());
    bl_json_set(&object, "neck_area_m2", found ? bl_json_number(neck->area) : json_null());
    bl_json_set(&object, "neck_location_m", found ? bl_json_vec(neck->centre) : json_null());
    bl_json_set(&object, "shear_stress_Pa", bl_json_number(lobe->load[p].shear[side]));
    bl_json_set(&object, "shear_area_m2",
                lobe->side[side].shear_area > 0.0 ? bl_json_number(lobe->side[side].shear_area) : json_null());
    return object;
}

static json_t *lobe_json(const bl_root_lobe *lobe, bl_index p)
{
    json_t *object = json_object();
    bl_json_set(&object, "location_m", bl_json_vec(lobe->lobe->centre));
    bl_json_set(&object, "area_m2", bl_json_number(lobe->lobe->area));
    bl_json_set(&object, "force_N", bl_json_vec(lobe->load[p].force));
    bl_json_set(&object, "load_share", bl_json_number(lobe->load[p].share));
    bl_json_set(&object, "bearing_stress_Pa", bl_json_number(lobe->load[p].bearing));
    bl_json_set(&object, "on", side_json(lobe, 0, p));
    bl_json_set(&object, "to", side_json(lobe, 1, p));
    return object;
}

static json_t *contact_json(const bl_results *results, bl_index j, bl_index p)
{
    const bl_body *body = &results->model->body;
    const bl_laid_joint *joint = &body->joints.list.at[j];
    const bl_contact_load *load = &results->assessment->joints[p].contact[j];
    json_t *object = json_object(), *lobes = json_array();
    bl_json_set(&object, "normal_force_N", bl_json_number(bl_length(load->normal_force)));
    bl_json_set(&object, "friction_force_N", bl_json_number(bl_length(load->friction_force)));
    bl_json_set(&object, "force_N", bl_json_vec(bl_add(load->normal_force, load->friction_force)));
    bl_json_set(&object, "pressure_max_Pa", bl_json_number(load->pressure));
    bl_json_set(&object, "slip_max_m", bl_json_number(load->slip));
    bl_json_set(&object, "open_fraction", bl_json_number(load->open));
    bl_json_set(&object, "sliding_fraction", bl_json_number(load->sliding));
    bl_json_set(&object, "fretting_indicator_Pa2_m", bl_json_number(load->fretting));
    bl_json_set(&object, "fretting_location_m",
                load->fretting_mnode == BL_NONE ? json_null()
                                                : bl_json_vec(bl_mnode_position(body, load->fretting_mnode)));
    for (bl_index l = joint->first_lobe; l < joint->end_lobe; l++)
        bl_json_append(&lobes, lobe_json(&results->assessment->root.lobes.at[l], p));
    bl_json_set(&object, "lobes", lobes);
    return object;
}

void bl_json_add_joints(json_t **object, const bl_results *results, bl_index point)
{
    const bl_joints *joints = &results->model->body.joints;
    const bl_station *hoop = bl_worst_hoop(&results->assessment->root, point);
    bl_json_set(object, "supports", supports_json(results, point));
    if (hoop)
        bl_json_set(object, "hoop_stress_Pa", bl_json_number(hoop->stress[point]));
    if (joints->points.count == 0)
        return;
    json_t *contacts = json_object();
    for (bl_index j = 0; j < joints->list.count; j++)
        if (joints->list.at[j].stated->kind == BL_CONTACT)
            bl_json_set(&contacts, joints->list.at[j].stated->name, contact_json(results, j, point));
    bl_json_set(object, "contacts", contacts);
}

json_t *bl_joints_json(const bl_model *model)
{
    const bl_joints *joints = &model->body.joints;
    json_t *list = json_array();
    for (const bl_laid_joint *joint = joints->list.at; joint < joints->list.at + joints->list.count; joint++) {
        const bl_joint *stated = joint->stated;
        json_t *object =
            json_pack("{sssosososf}", "kind", bl_joint_element(stated), "name", bl_json_text(stated->name), "on",
                      bl_json_texts(&stated->on), "to", bl_json_texts(&stated->to), "area_m2", joint->area);
        if (stated->kind == BL_CONTACT)
            bl_json_set(&object, "friction", bl_json_number(stated->friction));
        bl_json_append(&list, object);
    }
    return list;
}
