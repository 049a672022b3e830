/* How every bladelife function reports failure. */
#ifndef BLADELIFE_STATUS_H
#define BLADELIFE_STATUS_H

#define BL_API __attribute__((visibility("default")))

typedef enum {
    BL_OK = 0,
    BL_ERR_INPUT,    /**< a file or an argument is wrong; the user can mend it */
    BL_ERR_MEMORY,   /**< out of memory */
    BL_ERR_SYSTEM,   /**< the disk, a helper program or the installation failed */
    BL_ERR_SOLVE,    /**< a solver did not converge */
    BL_ERR_CANCELLED /**< the progress function asked for that */
} bl_status;

enum { BL_MESSAGE_SIZE = 2048 };

/** Filled on failure only. The message is UTF-8: "file:line: what is wrong, and what to do". */
typedef struct {
    char message[BL_MESSAGE_SIZE];
} bl_error;

#endif
