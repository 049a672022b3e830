#include "api/plain_locale.h"

#include <locale.h>

typedef struct {
    locale_t plain, callers;
} switched;

static void switch_back(void *block)
{
    const switched *own = block;
    if (!own->plain)
        return;
    uselocale(own->callers);
    freelocale(own->plain);
}

bl_status bl_plain_locale_open(bl_pool **pool, bl_error *err)
{
    BL_TRY(bl_pool_new(NULL, pool, err));
    switched *own = bl_pool_alloc_owner(*pool, sizeof *own, switch_back);
    if (own)
        own->plain = newlocale(LC_ALL_MASK, "C", NULL);
    if (!own || !own->plain)
        return bl_no_memory(err);
    own->callers = uselocale(own->plain);
    return BL_OK;
}
