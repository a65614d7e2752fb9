/* PNG and PDF, through librsvg and cairo. */
#include "rendering.h"

#include <cairo-pdf.h>
#include <librsvg/rsvg.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "missing_letters.h"
#include "svg_pieces.h"

static const double PNG_SCALE = 2; /* sharp on the screens of phones */
static const double POINTS_PER_PIXEL = 0.75;
static const double LONGEST_PNG = 16000;
enum { MOST_ELEMENTS = 20000 }; /* at a time: librsvg refuses a million, and each takes kilobytes */

void require_librsvg(const char *path) { (void)path; }

/* Errors of the stream show when it is closed. */
static cairo_status_t put_bytes(void *out, const unsigned char *bytes, unsigned int size)
{
    fwrite(bytes, 1, size, out);
    return CAIRO_STATUS_SUCCESS;
}

static RsvgHandle *parse(const char *path, const char *svg)
{
    GError *error = NULL;
    GInputStream *stream = g_memory_input_stream_new_from_data(svg, (gssize)strlen(svg), NULL);
    RsvgHandle *handle =
        rsvg_handle_new_from_stream_sync(stream, NULL, RSVG_HANDLE_FLAG_UNLIMITED, NULL, &error);
    g_object_unref(stream);
    if (!handle)
        fail("cannot write %s: %s", path, error->message);
    return handle;
}

/* Sets the size of the page on it. */
static cairo_surface_t *new_surface(FILE *out, bool is_png, const char *svg, RsvgRectangle *page)
{
    const double width = strtod(strstr(svg, "width=\"") + strlen("width=\""), NULL);
    const double height = strtod(strstr(svg, "height=\"") + strlen("height=\""), NULL);
    const double scale =
        is_png ? fmin(PNG_SCALE, LONGEST_PNG / fmax(width, height)) : POINTS_PER_PIXEL;
    *page = (RsvgRectangle){0, 0, scale * width, scale * height};
    if (!is_png)
        return cairo_pdf_surface_create_for_stream(put_bytes, out, page->width, page->height);
    const bool is_opaque = strstr(svg, "<rect id=\"background\"") != NULL;
    return cairo_image_surface_create(is_opaque ? CAIRO_FORMAT_RGB24 : CAIRO_FORMAT_ARGB32,
                                      (int)page->width, (int)page->height);
}

void render(FILE *out, const char *path, const char *svg)
{
    const bool is_png = has_extension(path, ".png");
    warn_of_missing_letters(path, svg);
    RsvgRectangle page;
    cairo_surface_t *surface = new_surface(out, is_png, svg, &page);
    cairo_t *pen = cairo_create(surface);
    const text_list pieces = svg_in_pieces(svg, MOST_ELEMENTS);
    GError *error = NULL;
    for (size_t k = 0; k < pieces.count && !error; k++) {
        RsvgHandle *handle = parse(path, pieces.item[k]);
        rsvg_handle_render_document(handle, pen, &page, &error);
        g_object_unref(handle);
    }
    cairo_destroy(pen);
    cairo_status_t status =
        is_png ? cairo_surface_write_to_png_stream(surface, put_bytes, out) : CAIRO_STATUS_SUCCESS;
    cairo_surface_finish(surface);
    status = status ? status : cairo_surface_status(surface);
    cairo_surface_destroy(surface);
    if (error || status)
        fail("cannot write %s: %s", path, error ? error->message : cairo_status_to_string(status));
}
