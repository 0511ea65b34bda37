// Quality against CPU time. Each point is a search of its own, as a search plans for the budget that it has.
#include "bench.h"

#include "support/bits.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double steps[] = {0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000, 3000};

enum { WIDTH = 720, HEIGHT = 360, LEFT = 60, RIGHT = 170, TOP = 20, BOTTOM = 50, GRID_LINES = 5 };

typedef struct {
    const settings *given;
    const cell *cells;
    double seconds[XS_COUNT(steps) + 1];
    int points;
    double highest; // on the plot
} curve;

static const cell *cells_at(const curve *c, int point, int matrix) {
    return c->cells + (point * c->given->matrices.count + matrix) * c->given->seeds;
}

// Over the figure at the largest budget.
static double ratio_at(const curve *c, int point, int matrix) {
    return mean_figure(cells_at(c, point, matrix), c->given->seeds) /
           mean_figure(cells_at(c, c->points - 1, matrix), c->given->seeds);
}

static void print_table(const curve *c) {
    fputs("| Matrix |", stdout);
    for (int point = 0; point < c->points; point++)
        printf(" %g s |", c->seconds[point]);
    print_rule(c->points + 1);
    for (int m = 0; m < c->given->matrices.count; m++) {
        printf("| %s |", c->given->matrices.items[m].name);
        for (int point = 0; point < c->points; point++)
            if (c->given->seeds == 1)
                print_figures(cells_at(c, point, m)->result);
            else
                printf(" %.1f |", mean_figure(cells_at(c, point, m), c->given->seeds));
        putchar('\n');
    }
}

static double x_of(const curve *c, int point) {
    double span = log(c->seconds[c->points - 1] / c->seconds[0]);
    return LEFT + (WIDTH - LEFT - RIGHT) * (span > 0 ? log(c->seconds[point] / c->seconds[0]) / span : 0.5);
}

static double y_of(const curve *c, double ratio) {
    const double lowest = 1 - (c->highest - 1) / GRID_LINES;
    return TOP + (HEIGHT - TOP - BOTTOM) * (c->highest - fmax(ratio, lowest)) / (c->highest - lowest);
}

static void draw_axes(FILE *svg, const curve *c) {
    for (int line = 0; line <= GRID_LINES; line++) {
        double ratio = 1 + (c->highest - 1) * line / GRID_LINES, y = y_of(c, ratio);
        fprintf(
            svg,
            "<path d='M%d %.1fH%d' stroke='#ddd'/><text x='%d' y='%.1f' text-anchor='end'>+%.0f%%</text>\n",
            LEFT, y, WIDTH - RIGHT, LEFT - 8, y + 4, 100 * (ratio - 1));
    }
    for (int point = 0; point < c->points; point++)
        fprintf(svg, "<text x='%.1f' y='%d' text-anchor='middle'>%g</text>\n", x_of(c, point),
                HEIGHT - BOTTOM + 16, c->seconds[point]);
    fprintf(svg, "<text x='%d' y='%d' text-anchor='middle'>CPU seconds; %s over the result at %g s</text>\n",
            (LEFT + WIDTH - RIGHT) / 2, HEIGHT - 10,
            c->given->search.goal.objective == XS_DEPTH ? "layers" : "gates", c->seconds[c->points - 1]);
}

static void draw_matrix(FILE *svg, const curve *c, int m) {
    static const char *const colours[] = {"#0072b2", "#d55e00", "#009e73", "#cc79a7",
                                          "#e69f00", "#56b4e9", "#000"};
    const char *colour = colours[m % XS_COUNT(colours)];
    fprintf(svg, "<polyline fill='none' stroke='%s' stroke-width='2' points='", colour);
    for (int point = 0; point < c->points; point++)
        fprintf(svg, "%.1f,%.1f ", x_of(c, point), y_of(c, ratio_at(c, point, m)));
    fprintf(svg, "'/>\n<text x='%d' y='%d' fill='%s'>", WIDTH - RIGHT + 20, TOP + 10 + 20 * m, colour);
    for (const char *letter = c->given->matrices.items[m].name; *letter; letter++)
        fprintf(svg, *letter == '<' || *letter == '>' || *letter == '&' ? "&#%d;" : "%c", *letter);
    fputs("</text>\n", svg);
}

static void draw(FILE *svg, curve *c) {
    c->highest = 1.05;
    for (int m = 0; m < c->given->matrices.count; m++)
        for (int point = 0; point < c->points; point++)
            c->highest = fmax(c->highest, ceil(20 * ratio_at(c, point, m)) / 20);
    fprintf(svg,
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' font-family='sans-serif' "
            "font-size='13'>\n"
            "<title>Quality against CPU time</title>\n<rect width='100%%' height='100%%' fill='#fff'/>\n",
            WIDTH, HEIGHT);
    draw_axes(svg, c);
    for (int m = 0; m < c->given->matrices.count; m++)
        draw_matrix(svg, c, m);
    fputs("</svg>\n", svg);
}

int run_curve(const settings *given) {
    if (given->search.work)
        die("curve takes --cpu-seconds, not --work");
    FILE *svg = given->output ? fopen(given->output, "w") : NULL;
    if (given->output && !svg)
        die("cannot write %s", given->output);
    curve c = {.given = given};
    for (; c.points < XS_COUNT(steps) && 1.5 * steps[c.points] < given->search.cpu_seconds; c.points++)
        c.seconds[c.points] = steps[c.points];
    c.seconds[c.points++] = given->search.cpu_seconds;
    int per_point = given->matrices.count * given->seeds;
    cell *cells = cells_for(given, c.points);
    for (int k = 0; k < c.points * per_point; k++)
        cells[k].options.cpu_seconds = c.seconds[k / per_point];
    cells_run(cells, c.points * per_point, given->threads, NULL, NULL);
    c.cells = cells;
    print_table(&c);
    if (svg)
        draw(svg, &c);
    if (svg && fclose(svg) != 0)
        die("cannot write %s", given->output);
    free(cells);
    return 0;
}
