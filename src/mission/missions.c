#include "mission/missions.h"

static bl_status begin(bl_pool *pool, const bl_case *job, bl_spectrum *spectrum, bl_error *err)
{
    *spectrum = (bl_spectrum){pool, job};
    BL_NEW(pool, spectrum->state_of_point, job->points.count, err);
    return bl_spectrum_add_state(spectrum, &(bl_state){0}, &(bl_index){0}, err);
}

/* Closes the mission whose turns and intervals start here. */
static bl_status close_round(bl_spectrum *spectrum, bl_index turns, bl_index intervals, double weight, bl_error *err)
{
    bl_load_sequence *sequence = &spectrum->sequence;
    for (const bl_stay *interval = sequence->intervals.at + intervals;
         interval < sequence->intervals.at + sequence->intervals.count; interval++)
        spectrum->rows.at[interval->row].duration += interval->count * interval->duration;
    bl_scale_counts(&sequence->turns, turns, sequence->turns.count, weight);
    bl_scale_counts(&sequence->intervals, intervals, sequence->intervals.count, weight);
    BL_PUSH(spectrum->pool, sequence->rounds, ((bl_round){turns, sequence->turns.count - turns}), err);
    return BL_OK;
}

bl_status bl_spectrum_tally(bl_spectrum *spectrum, bl_error *err)
{
    bl_load_sequence *sequence = &spectrum->sequence;
    sequence->states = spectrum->states.count;
    sequence->duration = 0.0;
    BL_NEW(spectrum->pool, sequence->dwell, sequence->states, err);
    BL_NEW(spectrum->pool, sequence->turning, sequence->states, err);
    for (bl_index i = 0; i < sequence->turns.count; i++)
        sequence->turning[sequence->turns.at[i].state] = true;
    for (bl_index i = 0; i < sequence->intervals.count; i++) {
        sequence->dwell[sequence->intervals.at[i].state] +=
            sequence->intervals.at[i].count * sequence->intervals.at[i].duration;
        sequence->duration += sequence->intervals.at[i].count * sequence->intervals.at[i].duration;
    }
    return BL_OK;
}

bl_status bl_spectrum_new(bl_pool *pool, const bl_case *job, bl_transient_solver *solver, bl_log *log,
                          bl_spectrum *spectrum, bl_error *err)
{
    BL_TRY(begin(pool, job, spectrum, err));
    for (bl_index m = 0; m < job->missions.count; m++) {
        const bl_mission *mission = &job->missions.at[m];
        const bl_index turns = spectrum->sequence.turns.count, intervals = spectrum->sequence.intervals.count;
        bl_excursions excursions = {0};
        if (mission->rests)
            BL_TRY(bl_spectrum_add_turn(spectrum, BL_REST, BL_NONE, err));
        if (mission->flight.rows)
            BL_TRY(bl_spectrum_add_recording(spectrum, m, &mission->flight, &excursions, err));
        else
            BL_TRY(bl_spectrum_add_segments(spectrum, m, solver, err));
        BL_TRY(close_round(spectrum, turns, intervals, mission->weight, err));
        if (mission->flight.rows && log)
            bl_report_flight(&mission->flight, &excursions, log);
    }
    return bl_spectrum_tally(spectrum, err);
}

bl_status bl_spectrum_of_recording(bl_pool *pool, const bl_case *job, const bl_flight *flight,
                                   bl_excursions *excursions, bl_spectrum *spectrum, bl_error *err)
{
    BL_TRY(begin(pool, job, spectrum, err));
    BL_TRY(bl_spectrum_add_turn(spectrum, BL_REST, BL_NONE, err));
    BL_TRY(bl_spectrum_add_recording(spectrum, 0, flight, excursions, err));
    BL_TRY(close_round(spectrum, 0, 0, 1.0, err));
    return bl_spectrum_tally(spectrum, err);
}
