#include "stress/relaxation.h"

#include "material/flow.h"
#include "stress/chebyshev.h"

enum { MOST_TRIES = 30, STAGE_FIELDS = 3 };

static const double MOST_GROWTH = 3.0; /* from one step to the next */
static const double STRESS_FLOOR =
    0.1;                            /* of the stress where creep is fastest: errors in metal below it count for less */
static const double RELAXED = 1e-3; /* of that stress at the start: the least that any error is measured against */
static const double DAMAGE_FLOOR = 0.1;

typedef struct {
    bl_creep_point *point;
    float *elastic;   /* the creep stress of each sample, as a strain */
    double stiffness; /* the fastest decay that any sample could have, a mission */
    double leading;   /* `elastic` where creep is fastest */
} creep_rates;

struct bl_relaxer {
    const bl_creeping *creeping;
    const bl_body *body;
    double missions, step;
    double least; /* strain that an error is measured against */
    bl_index solves;
    bl_creep_field start, stage[STAGE_FIELDS];
    creep_rates first, latest;
};

static bl_flow flow_at(const bl_creeping *creeping, const bl_material *material, bl_index sample,
                       const bl_tensor *residual)
{
    const bl_flowing metal = {material, &creeping->balancer->moduli[sample], creeping->factor[sample]};
    bl_flow flow = {0};
    for (bl_index s = 0; s < creeping->states; s++) {
        const bl_sample_state *state = &creeping->state[sample * creeping->states + s];
        bl_tensor stress = bl_tensor_widen(&state->stress);
        bl_tensor_add(&stress, 1.0, residual);
        bl_flow_add(&metal, &stress, (double)state->temperature, creeping->dwell[s], &flow);
    }
    return flow;
}

/* The stress falls as if each sample were held; balancing then lets its surroundings follow. */
static void find_rates(const bl_relaxer *relaxer, const bl_creep_field *field, creep_rates *rates)
{
    const bl_samples *samples = &relaxer->body->samples;
    double stiffness = 0.0;
#pragma omp parallel for schedule(dynamic, 256) reduction(max : stiffness)
    for (bl_index k = 0; k < relaxer->body->mesh->elements.count; k++) {
        const bl_index e = samples->patches.item[k], end = samples->first[e] + bl_samples_rule(samples, e)->count;
        for (bl_index i = samples->first[e]; i < end; i++) {
            const bl_moduli *moduli = &relaxer->creeping->balancer->moduli[i];
            const bl_flow flow =
                flow_at(relaxer->creeping, bl_body_solid(relaxer->body, e)->material, i, &field->point[i].stress);
            const bl_tensor held = bl_elastic_stress(moduli, &flow.strain);
            rates->point[i] = (bl_creep_point){.damage = flow.damage, .strain = bl_equivalent_strain(&flow.strain)};
            bl_tensor_add(&rates->point[i].stress, -1.0, &held);
            rates->elastic[i] = flow.axial > 0.0 ? (float)(flow.work / flow.axial / bl_young(moduli)) : 0.0F;
            stiffness = bl_max(stiffness, isfinite(flow.stiffness + flow.damage) ? flow.stiffness : HUGE_VAL);
        }
    }
    rates->stiffness = stiffness;
    double fastest = 0.0;
    for (bl_index i = 0; i < samples->count; i++) {
        rates->leading = rates->point[i].strain >= fastest ? (double)rates->elastic[i] : rates->leading;
        fastest = bl_max(fastest, rates->point[i].strain);
    }
}

static bl_status field_new(bl_pool *pool, const bl_body *body, bl_creep_field *field, bl_error *err)
{
    BL_NEW(pool, field->point, body->samples.count, err);
    BL_NEW(pool, field->displacement, body->mesh->nodes.count, err);
    return BL_OK;
}

bl_status bl_relaxer_new(bl_pool *pool, const bl_creeping *creeping, bl_relaxer **relaxer, bl_error *err)
{
    bl_relaxer *made = NULL;
    BL_NEW(pool, made, 1, err);
    *made = (bl_relaxer){.creeping = creeping, .body = creeping->balancer->body};
    BL_TRY(field_new(pool, made->body, &made->start, err));
    for (int i = 0; i < STAGE_FIELDS; i++)
        BL_TRY(field_new(pool, made->body, &made->stage[i], err));
    creep_rates *const both[] = {&made->first, &made->latest};
    for (int i = 0; i < BL_COUNT(both); i++) {
        BL_NEW(pool, both[i]->point, made->body->samples.count, err);
        BL_NEW(pool, both[i]->elastic, made->body->samples.count, err);
    }
    find_rates(made, &made->start, &made->first);
    made->least = RELAXED * made->first.leading;
    made->step = 2.0 * cbrt(creeping->tolerance) / made->first.stiffness;
    *relaxer = made;
    return BL_OK;
}

bl_relaxed bl_relaxer_now(const bl_relaxer *relaxer)
{
    return (bl_relaxed){relaxer->missions, &relaxer->start, relaxer->solves};
}

static void add_point(bl_creep_point *sum, double factor, const bl_creep_point *point)
{
    bl_tensor_add(&sum->stress, factor, &point->stress);
    sum->damage += factor * point->damage;
    sum->strain += factor * point->strain;
}

static void combine(bl_relaxer *relaxer, int j, const bl_stage *stage, double step)
{
    const bl_creep_field *start = &relaxer->start, *made = &relaxer->stage[j % STAGE_FIELDS];
    const bl_creep_field *last = j > 0 ? &relaxer->stage[(j - 1) % STAGE_FIELDS] : start;
    const bl_creep_field *before = j > 1 ? &relaxer->stage[(j - 2) % STAGE_FIELDS] : start;
    const bl_creep_point *rate = j > 0 ? relaxer->latest.point : relaxer->first.point;
    const double rest = 1.0 - stage->last - stage->before;
#pragma omp parallel for
    for (bl_index i = 0; i < relaxer->body->samples.count; i++) {
        bl_creep_point sum = {0};
        add_point(&sum, rest, &start->point[i]);
        add_point(&sum, stage->last, &last->point[i]);
        add_point(&sum, stage->before, &before->point[i]);
        add_point(&sum, step * stage->rate, &rate[i]);
        add_point(&sum, step * stage->first_rate, &relaxer->first.point[i]);
        made->point[i] = sum;
    }
    for (bl_index n = 0; n < relaxer->body->mesh->nodes.count; n++)
        made->displacement[n] =
            bl_step(bl_step(bl_scale(rest, start->displacement[n]), stage->last, last->displacement[n]), stage->before,
                    before->displacement[n]);
}

/* The step against the trapezoidal rule, at the worst sample, as a multiple of the tolerance. */
static double step_error(const bl_relaxer *relaxer, const bl_creep_field *end, double step)
{
    double worst = 0.0;
#pragma omp parallel for reduction(max : worst)
    for (bl_index i = 0; i < relaxer->body->samples.count; i++) {
        const bl_creep_point *from = &relaxer->start.point[i], *to = &end->point[i];
        bl_creep_point error = *from;
        add_point(&error, -1.0, to);
        add_point(&error, 0.5 * step, &relaxer->first.point[i]);
        add_point(&error, 0.5 * step, &relaxer->latest.point[i]);
        const double strain =
            bl_max((double)relaxer->first.elastic[i], bl_max(STRESS_FLOOR * relaxer->first.leading, relaxer->least));
        if (strain > 0.0)
            worst = bl_max(worst, fabs(error.strain) / (strain + fabs(to->strain - from->strain)));
        worst = bl_max(worst, fabs(error.damage) / (DAMAGE_FLOOR + from->damage));
    }
    return worst / relaxer->creeping->tolerance;
}

/* `error` is infinite if the rates ran away. */
static bl_status try_step(bl_relaxer *relaxer, double step, bl_creep_field **end, double *error, bl_error *err)
{
    const double runaway = 100.0;
    bl_stage stage[BL_MOST_STAGES];
    const int stages = bl_chebyshev_stages(step * relaxer->first.stiffness, stage);
    *error = HUGE_VAL;
    for (int j = 0; j < stages; j++) {
        *end = &relaxer->stage[j % STAGE_FIELDS];
        combine(relaxer, j, &stage[j], step);
        BL_TRY(bl_balance(relaxer->creeping->balancer, *end, err));
        relaxer->solves++;
        find_rates(relaxer, *end, &relaxer->latest);
        if (step * relaxer->latest.stiffness > runaway * stages * stages)
            return BL_OK;
    }
    *error = step_error(relaxer, *end, step);
    return BL_OK;
}

bl_status bl_relaxer_step(bl_relaxer *relaxer, double longest, bl_error *err)
{
    for (int tries = 0; tries < MOST_TRIES && relaxer->step > 0.0; tries++) {
        const double step = bl_min(bl_min(relaxer->step, longest), bl_chebyshev_reach() / relaxer->first.stiffness);
        bl_creep_field *end = NULL;
        double error = 0.0;
        BL_TRY(try_step(relaxer, step, &end, &error, err));
        relaxer->step = step * bl_min(bl_max(0.85 / cbrt(error), 0.2), tries ? 1.0 : MOST_GROWTH);
        if (!(error <= 1.0))
            continue;
        const bl_creep_field spare = relaxer->start;
        const creep_rates stale = relaxer->first;
        relaxer->start = *end;
        *end = spare;
        relaxer->first = relaxer->latest;
        relaxer->latest = stale;
        relaxer->missions += step;
        return BL_OK;
    }
    return bl_fail(err, BL_ERR_SOLVE,
                   "creep could not be followed beyond %.3g missions; check the units of the loads and of the card's "
                   "creep rates, or use <life creep=\"elastic\"/>",
                   relaxer->missions);
}
