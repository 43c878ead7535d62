/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Turns the screen into the state that each controller should have.
 */
#ifndef ST7066U_RENDERER_H
#define ST7066U_RENDERER_H

#include "../text/screen.h"
#include "charset.h"
#include "planner.h"
#include "slots.h"

/* How long erased text stays, so that a redraw of it costs nothing. */
#define ST7066U_HOLD_MS		20
/* How long synchronized output may keep the picture still. */
#define ST7066U_FREEZE_MS	250

struct st7066u_chip {
	struct st7066u_slots slots;
	struct st7066u_wanted wanted;
	struct st7066u_shadow shadow;
};

/**
 * struct st7066u_renderer - everything between the screen and the bus
 * @geometry: the panel's shape
 * @shifts: the controller's display shift is used
 * @shift: the shift that @view is for
 * @view: where each visible cell is in the controllers' DDRAM
 * @codes: the code of each visible cell in the latest frame
 * @chips: the state of each controller
 */
struct st7066u_renderer {
	struct st7066u_geometry geometry;
	bool shifts;
	u8 shift;
	u8 view[ST7066U_MAX_CELLS];
	u8 codes[ST7066U_MAX_CELLS];
	struct st7066u_chip chips[ST7066U_MAX_CHIPS];
};

/* What st7066u_render() works in. Nothing in it lasts from one call to the next. */
struct st7066u_scratch {
	struct st7066u_picture picture;
	struct st7066u_needs needs;
};

void st7066u_renderer_init(struct st7066u_renderer *renderer,
			   const struct st7066u_geometry *geometry, bool shifts);
unsigned int st7066u_render(struct st7066u_renderer *renderer, struct st7066u_scratch *scratch,
			    struct st7066u_screen *screen, const struct st7066u_charset *charset,
			    bool flush);

#endif
