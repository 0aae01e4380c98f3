// The twin of shapes.sigl, on cairo: shapes COUNT OUTPUT.png
#include <cairo/cairo.h>
#include <math.h>
#include <stdlib.h>

enum { SIDE = 2000 };

int main(int argc, char **argv) {
    if (argc != 3) return 2;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, SIDE, SIDE);
    cairo_t *cr = cairo_create(surface);
    cairo_set_source_rgb(cr, 1, 1, 1);
    cairo_paint(cr);
    cairo_set_line_width(cr, 1);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    for (int i = 0, count = atoi(argv[1]); i < count; i++) {
        double x = i * 0.7548776662466927, y = i * 0.5698402909980532;
        cairo_set_source_rgb(cr, i % 7 / 6.0, i % 11 / 10.0, i % 13 / 12.0);
        cairo_identity_matrix(cr);
        cairo_translate(cr, SIDE * (x - floor(x)), SIDE - SIDE * (y - floor(y)));
        cairo_rotate(cr, -(i % 360) * M_PI / 180);
        int kind = i % 5;
        if (kind == 0 || kind == 2) {
            cairo_arc(cr, 0, 0, 3 + i % 4, 0, 2 * M_PI);
            cairo_close_path(cr);
        } else if (kind == 4) {
            cairo_move_to(cr, -6, 0);
            cairo_line_to(cr, 6, 0);
        } else {
            cairo_rectangle(cr, -4, -4, 8, 8);
        }
        if (kind < 2) cairo_fill(cr);
        else cairo_stroke(cr);
    }
    return cairo_surface_write_to_png(surface, argv[2]) != CAIRO_STATUS_SUCCESS;
}
