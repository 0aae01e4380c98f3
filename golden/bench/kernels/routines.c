// The library's routines on libvips: routines WIDTH HEIGHT PHOTO OVERLAY NAME
//
// PHOTO holds raw RGB and OVERLAY raw RGBA. It prints the best of three times,
// each from pixels in memory to pixels in memory.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <vips/vips.h>

static VipsImage *load(const char *path, int width, int height, int bands) {
    gchar *bytes;
    gsize size;
    VipsImage *raw, *image;
    if (!g_file_get_contents(path, &bytes, &size, NULL) ||
        !(raw = vips_image_new_from_memory(bytes, size, width, height, bands, VIPS_FORMAT_UCHAR)))
        vips_error_exit("cannot read %s", path);
    if (vips_copy(raw, &image, "interpretation", VIPS_INTERPRETATION_sRGB, NULL)) vips_error_exit(NULL);
    return image;
}

// Saturation at 150 percent: 1.5 times each channel, less half of the luma.
static const double saturate[] = {
    1.3505, -0.2935, -0.057,
    -0.1495, 1.2065, -0.057,
    -0.1495, -0.2935, 1.443,
};

// build leaves a routine's result in t[0], and any steps towards it after that.
static int build(const char *name, VipsImage *photo, VipsImage *overlay, VipsImage **t) {
#define IS(word) (strcmp(name, word) == 0)
    if (IS("blur-2")) return vips_gaussblur(photo, t, 2, NULL);
    if (IS("blur-3.9")) return vips_gaussblur(photo, t, 3.9, NULL);
    if (IS("blur-5")) return vips_gaussblur(photo, t, 5, NULL);
    if (IS("blur-20")) return vips_gaussblur(photo, t, 20, NULL);
    if (IS("sharpen")) return vips_sharpen(photo, t, "sigma", 1.0, NULL);
    if (IS("paste")) return vips_composite2(photo, overlay, t, VIPS_BLEND_MODE_OVER, NULL);
    if (IS("paste-opaque")) return vips_insert(photo, photo, t, 0, 0, NULL);
    if (IS("rotate-90")) return vips_rot90(photo, t, NULL);
    if (IS("rotate-180")) return vips_rot180(photo, t, NULL);
    if (IS("rotate-270")) return vips_rot270(photo, t, NULL);
    if (IS("grayscale")) return vips_colourspace(photo, t, VIPS_INTERPRETATION_B_W, NULL);
    if (IS("invert")) return vips_invert(photo, t, NULL);
    if (IS("brightness")) return vips_linear1(photo, t, 1.2, 0, "uchar", TRUE, NULL);
    if (IS("contrast")) return vips_linear1(photo, t, 1.2, -25.5, "uchar", TRUE, NULL);
    if (IS("saturation"))
        return !(t[2] = vips_image_new_matrix_from_array(3, 3, saturate, 9)) ||
               vips_recomb(photo, &t[1], t[2], NULL) || vips_cast_uchar(t[1], t, NULL);
    if (IS("gamma")) return vips_gamma(photo, t, "exponent", 1.5, NULL);
    if (IS("threshold"))
        return vips_colourspace(photo, &t[1], VIPS_INTERPRETATION_B_W, NULL) || vips_moreeq_const1(t[1], t, 128, NULL);
    if (IS("flatten")) {
        VipsArrayDouble *white = vips_array_double_newv(3, 255.0, 255.0, 255.0);
        int failed = vips_flatten(overlay, t, "background", white, NULL);
        vips_area_unref(VIPS_AREA(white));
        return failed;
    }
    vips_error("routines", "unknown routine %s", name);
    return -1;
}

int main(int argc, char **argv) {
    if (argc != 6 || VIPS_INIT(argv[0])) return 2;
    vips_cache_set_max(0);
    int width = atoi(argv[1]), height = atoi(argv[2]);
    VipsImage *photo = load(argv[3], width, height, 3), *overlay = load(argv[4], width, height, 4);
    gint64 best = G_MAXINT64;
    for (int round = 0; round < 3; round++) {
        VipsImage *out = vips_image_new_memory(), *steps[3] = {0};
        gint64 start = g_get_monotonic_time();
        if (build(argv[5], photo, overlay, steps) || vips_image_write(steps[0], out)) vips_error_exit(NULL);
        gint64 took = g_get_monotonic_time() - start;
        best = MIN(best, took);
        g_object_unref(out);
        for (int i = 0; i < 3; i++) g_clear_object(&steps[i]);
    }
    printf("%" G_GINT64_FORMAT "us", best);
    return 0;
}
