// PNG encoding on libvips, with its defaults: pngsave INPUT OUTPUT
//
// It prints the best of three times, each from pixels in memory to a file in memory.
#include <stdio.h>
#include <vips/vips.h>

int main(int argc, char **argv) {
    if (argc != 3 || VIPS_INIT(argv[0])) return 2;
    vips_cache_set_max(0);
    VipsImage *file = vips_image_new_from_file(argv[1], NULL), *image = file ? vips_image_copy_memory(file) : NULL;
    if (!image) vips_error_exit(NULL);
    gint64 best = G_MAXINT64;
    void *bytes = NULL;
    size_t size;
    for (int round = 0; round < 3; round++) {
        g_free(bytes);
        gint64 start = g_get_monotonic_time();
        if (vips_pngsave_buffer(image, &bytes, &size, "strip", TRUE, NULL)) vips_error_exit(NULL);
        gint64 took = g_get_monotonic_time() - start;
        best = MIN(best, took);
    }
    printf("%" G_GINT64_FORMAT "us", best);
    return !g_file_set_contents(argv[2], bytes, size, NULL);
}
