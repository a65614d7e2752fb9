#include "error.h"

#include <stdarg.h>
#include <stdio.h>

#include "geometry.h"

void tpk_describe(tpk_error *error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
}

const char *tpk_status_name(tpk_status status)
{
    static const char *const names[] = {
        [TPK_OK] = "ok",
        [TPK_ERROR_INVALID] = "invalid",
        [TPK_ERROR_UNKNOWN_KEY] = "unknown_key",
        [TPK_ERROR_SHORT_BUFFER] = "short_buffer",
        [TPK_ERROR_NO_MEMORY] = "no_memory",
        [TPK_ERROR_THREAD] = "thread",
        [TPK_ERROR_LIMIT] = "limit",
        [TPK_ERROR_BUSY] = "busy",
        [TPK_ERROR_PINS_OVERLAP] = "pins_overlap",
        [TPK_ERROR_NO_FIT] = "no_fit",
    };
    return (size_t)status < TPK_LENGTH_OF(names) ? names[status] : NULL;
}
