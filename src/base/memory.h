#ifndef BL_BASE_MEMORY_H
#define BL_BASE_MEMORY_H

/** The bytes that this process could still take, by the machine, its control group and its own limit. Infinite if
 *  none of them says. */
double bl_memory_available(void);

#endif
