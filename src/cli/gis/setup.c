#include "setup.h"

#include <cpl_conv.h>
#include <cpl_http.h>

enum { MOST_WARNINGS = 5 };

static const char *first_error; /* since the last call that was judged */
static bool relaying;

static void CPL_STDCALL hear(CPLErr level, CPLErrorNum number, const char *message)
{
    static size_t relayed;
    (void)number;
    if (level >= CE_Failure && !first_error)
        first_error = text_of("%s", message);
    /* dBase warns of a large number with decimals, although the field was made to fit it. */
    if (level == CE_Warning && relaying && !strstr(message, "not successfully written") &&
        relayed++ < MOST_WARNINGS)
        warn("%s", message);
}

/* A GeoJSON file can name its CRS by a URL, which GDAL would fetch. */
static CPLHTTPResult *refuse_fetch(const char *url, CSLConstList options, GDALProgressFunc progress,
                                   void *progress_data, CPLHTTPFetchWriteFunc write,
                                   void *write_data, void *user)
{
    (void)options, (void)progress, (void)progress_data, (void)write, (void)write_data, (void)user;
    CPLError(CE_Failure, CPLE_AppDefined, "it refers to %s, and only local files are opened", url);
    CPLHTTPResult *result = CPLCalloc(1, sizeof *result);
    result->nStatus = 1;
    return result;
}

void start_gdal(void)
{
    static bool started;
    if (!started) {
        CPLSetErrorHandler(hear);
        CPLHTTPSetFetchCallback(refuse_fetch, NULL);
        OSRSetPROJEnableNetwork(false);
        /* One detailed country can pass the default cap on a feature's size. */
        CPLSetConfigOption("OGR_GEOJSON_MAX_OBJ_SIZE", "0");
        GDALAllRegister();
    }
    started = true;
    first_error = NULL;
    CPLErrorReset();
}

void require_gdal(const char *what)
{
    (void)what;
    start_gdal();
}

void check_gdal(bool ok, const char *what)
{
    if (!ok)
        fail("%s%s%s", what, first_error ? ": " : "", first_error ? first_error : "");
    first_error = NULL;
}

void relay_gdal_warnings(bool relay) { relaying = relay; }
