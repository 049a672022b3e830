/* Neuber's rule: local stress times local strain is what it would be if the metal stayed elastic. */
#ifndef BL_LIFE_NOTCH_H
#define BL_LIFE_NOTCH_H

#include "material/material.h"

/** strain = x + (x / strength)^(1 / exponent), with x and the strength as stress over Young's modulus. */
typedef struct {
    double strength, exponent; /* a strength of 0 stays elastic */
} bl_cyclic_curve;

bl_cyclic_curve bl_cyclic_curve_at(const bl_material *material, double young, double temperature);

/** Local over elastic stress for an elastic strain amplitude, and so also elastic over local strain. By Masing's rule
 *  a range behaves as twice its amplitude. */
double bl_neuber(const bl_cyclic_curve *curve, double amplitude);

#endif
