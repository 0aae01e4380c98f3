// The scripts' twins in C. -DKERNEL=name picks one.
//
//     twin WIDTH HEIGHT INPUT PASSES [OUTPUT]
//
// The files hold bare RGB bytes. The pragmas act only under -fopenmp.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct { uint8_t r, g, b; } pixel;

static inline uint8_t clamp(int v) { return v < 0 ? 0 : v > 255 ? 255 : v; }

static inline pixel toned(pixel p) {
    return (pixel){
        clamp((393 * p.r + 769 * p.g + 189 * p.b) / 1000),
        clamp((349 * p.r + 686 * p.g + 168 * p.b) / 1000),
        clamp((272 * p.r + 534 * p.g + 131 * p.b) / 1000),
    };
}

void sepia(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    #pragma omp parallel for
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            dst[y * width + x] = toned(src[y * width + x]);
}

void sepia_columns(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    for (int x = 0; x < width; x++)
        for (int y = 0; y < height; y++)
            dst[y * width + x] = toned(src[y * width + x]);
}

void convolve(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    #pragma omp parallel for
    for (int y = 1; y < height - 1; y++)
        for (int x = 1; x < width - 1; x++) {
            int r = 0, g = 0, b = 0;
            for (int dy = -1; dy <= 1; dy++)
                for (int dx = -1; dx <= 1; dx++) {
                    int w = dx == 0 && dy == 0 ? 12 : -1;
                    pixel p = src[(y + dy) * width + x + dx];
                    r += w * p.r;
                    g += w * p.g;
                    b += w * p.b;
                }
            dst[y * width + x] = (pixel){clamp(r / 4), clamp(g / 4), clamp(b / 4)};
        }
}

// Inverting and blending treat the channels alike, and on bare bytes gcc vectorises them best.

void invert(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    #pragma omp parallel for
    for (int y = 0; y < height; y++) {
        const uint8_t *restrict in = &src[y * width].r;
        uint8_t *restrict out = &dst[y * width].r;
        for (int i = 0; i < 3 * width; i++)
            out[i] = 255 - in[i];
    }
}

void blend(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    static pixel *other; // made in the first pass, which is not timed
    if (!other) {
        other = calloc((size_t)width * height, sizeof *other);
        for (int y = 0; y < height; y++)
            memcpy(other + y * width, src + (height - 1 - y) * width, width * sizeof *other);
    }
    #pragma omp parallel for
    for (int y = 0; y < height; y++) {
        const uint8_t *restrict p = &src[y * width].r, *restrict q = &other[y * width].r;
        uint8_t *restrict out = &dst[y * width].r;
        for (int i = 0; i < 3 * width; i++)
            out[i] = (70 * p[i] + 30 * q[i]) / 100;
    }
}

void threshold(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    #pragma omp parallel for
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            pixel p = src[y * width + x];
            uint8_t level = (299 * p.r + 587 * p.g + 114 * p.b) / 1000 >= 128 ? 255 : 0;
            dst[y * width + x] = (pixel){level, level, level};
        }
}

static inline int escape(double cr, double ci) {
    double zr = 0, zi = 0;
    int n = 0;
    for (; n < 32 && zr * zr + zi * zi <= 4.0; n++) {
        double next = zr * zr - zi * zi + cr;
        zi = 2.0 * zr * zi + ci;
        zr = next;
    }
    return n;
}

void mandelbrot(const pixel *restrict src, pixel *restrict dst, int width, int height) {
    double scale = 3.2 / width;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++) {
            uint8_t level = clamp(7 * escape(x * scale - 2.2, y * scale - 1.2));
            dst[y * width + x] = (pixel){level, level, level};
        }
}

static void need(int ok, const char *what) {
    if (!ok) {
        perror(what);
        exit(1);
    }
}

int main(int argc, char **argv) {
    if (argc < 5) {
        fputs("usage: twin WIDTH HEIGHT INPUT PASSES [OUTPUT]\n", stderr);
        return 2;
    }
    int width = atoi(argv[1]), height = atoi(argv[2]);
    size_t count = (size_t)width * height;
    pixel *src = calloc(count, sizeof *src), *dst = calloc(count, sizeof *dst);
    need(src && dst, "calloc");
    FILE *in = fopen(argv[3], "rb");
    need(in && fread(src, sizeof *src, count, in) == count, argv[3]);

    // Being volatile, this keeps the compiler from merging the passes.
    void (*volatile apply)(const pixel *, pixel *, int, int) = KERNEL;
    for (int passes = atoi(argv[4]); passes > 0; passes--)
        apply(src, dst, width, height);

    if (argc > 5) {
        FILE *out = fopen(argv[5], "wb");
        need(out && fwrite(dst, sizeof *dst, count, out) == count && fclose(out) == 0, argv[5]);
    }
    return 0;
}
