// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads text, runs it through the terminal to the panel model, and prints the
 * glass as SVG. The model knows the ROM only by its codes, so the driver's font
 * stands in for the ROM's dots.
 */
#include <stdio.h>

#include "loop.h"
#include "render/rom.h"

#define PITCH		4
#define MARGIN		20
#define DEGREE_CODE	0xdf

static struct loop loop;

static __u64 dots_of(__u64 shows)
{
	u8 code = shows;

	if (!(shows & GLASS_ROM))
		return shows;
	return font_shows(code == DEGREE_CODE ? U'°' : st7066u_rom_char(ST7066U_ROM_0A, code));
}

/* A run of dots is one dashed line. */
static void draw_dots(const char *colour, bool lit)
{
	int place, row, x, end;

	printf("<path stroke=\"%s\" stroke-width=\"3.4\" stroke-dasharray=\"3.4 .6\" d=\"", colour);
	for (place = 0; place < 80; place++) {
		__u64 dots = lit ? dots_of(loop.glass.shows[place]) : ~0ULL;

		for (row = 0; row < 8; row++) {
			u8 bits = dots >> (56 - 8 * row);

			for (x = 0; x < 5; x = end + 1) {
				for (end = x; end < 5 && bits & 0x10 >> end; end++)
					;
				if (end > x)
					printf("M%d %dh%d", MARGIN + (place % 20 * 6 + x) * PITCH,
					       MARGIN + (place / 20 * 9 + row) * PITCH + PITCH / 2,
					       (end - x) * PITCH);
			}
		}
		putchar('\n');
	}
	puts("\"/>");
}

int main(void)
{
	int width = 2 * MARGIN + (20 * 6 - 1) * PITCH, height = 2 * MARGIN + (4 * 9 - 1) * PITCH;
	char text[1024] = "";

	if (!fread(text, 1, sizeof(text) - 1, stdin)) {
		fputs("picture: no text on the standard input\n", stderr);
		return 1;
	}
	loop_init(&loop, LOOP_20X4, &gpio_costs);
	loop_show(&loop, text);

	printf("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\">\n", width, height);
	printf("<rect x=\"4\" y=\"4\" width=\"%d\" height=\"%d\" rx=\"6\"", width - 8, height - 8);
	puts(" fill=\"#1c46d6\" stroke=\"#151515\" stroke-width=\"8\"/>");
	draw_dots("#183cbe", false);
	draw_dots("#eef4ff", true);
	puts("</svg>");
	return 0;
}
