// SPDX-License-Identifier: GPL-2.0-only
/*
 * The order in which to write changed cells.
 *
 * DDRAM is a ring to the address counter. Going round it, each gap between two
 * changed cells costs the lesser of rewriting it and setting the address, in
 * whatever order the runs are taken. So order matters only at the two ends: the
 * route should start where the counter is and finish where the cursor will be.
 */
#include "route.h"

static u32 st7066u_gap_us(const struct st7066u_costs *costs, unsigned int from, unsigned int to)
{
	if (from == to || to == ST7066U_NOWHERE)
		return 0;
	if (!st7066u_walks(costs, from, to))
		return costs->address_us;
	return (to + ST7066U_DDRAM_SIZE - from) % ST7066U_DDRAM_SIZE * costs->data_us;
}

/* Where the counter is once @done stops are written. */
static unsigned int st7066u_counter_after_stops(const struct st7066u_route *route,
						unsigned int done, unsigned int counter)
{
	return done ? st7066u_next_index(route->stops[done - 1]) : counter;
}

/* Move the stops from @first up to @end to the back. */
static void st7066u_route_postpone(struct st7066u_route *route, unsigned int first,
				   unsigned int end)
{
	u8 moved[ST7066U_DDRAM_SIZE];

	memcpy(moved, route->stops + first, end - first);
	memmove(route->stops + first, route->stops + end, route->count - end);
	memcpy(route->stops + route->count - (end - first), moved, end - first);
}

/* The stop that comes first, going round from @index. */
static unsigned int st7066u_route_first_from(const struct st7066u_route *route, unsigned int index)
{
	unsigned int i, best = 0, nearest = ST7066U_DDRAM_SIZE;

	for (i = 0; i < route->count && nearest; i++) {
		unsigned int ahead = route->stops[i] - index;

		if (route->stops[i] < index)
			ahead += ST7066U_DDRAM_SIZE;
		if (ahead < nearest) {
			nearest = ahead;
			best = i;
		}
	}
	return best;
}

/*
 * With the counter unknown, a route has to start by setting the address. That saves
 * one gap, so start after the costliest. Return: the number of that stop.
 */
static unsigned int st7066u_route_best_start(const struct st7066u_route *route,
					     const struct st7066u_costs *costs)
{
	unsigned int i, best = 0;
	u32 dearest_us = 0;

	for (i = 0; i < route->count; i++) {
		/* The ring has no start, so the first stop's gap begins after the last stop. */
		unsigned int from = st7066u_counter_after_stops(route, i ? i : route->count, 0);
		u32 gap_us = st7066u_gap_us(costs, from, route->stops[i]);

		if (gap_us > dearest_us) {
			dearest_us = gap_us;
			best = i;
		}
	}
	return best;
}

/* Take the stops that lead up to the cursor last, if that pays. */
static void st7066u_route_finish_at(struct st7066u_route *route, const struct st7066u_costs *costs,
				    unsigned int counter, unsigned int cursor)
{
	unsigned int end = st7066u_route_first_from(route, cursor), first, best = end;
	unsigned int last = st7066u_counter_after_stops(route, route->count, counter);
	unsigned int lead = st7066u_counter_after_stops(route, end, counter);
	int best_gain_us = 0;

	for (first = 0; first < end; first++) {
		unsigned int from = st7066u_counter_after_stops(route, first, counter);
		int gain_us = st7066u_gap_us(costs, from, route->stops[first]) +
			      st7066u_gap_us(costs, lead, route->stops[end]) +
			      st7066u_gap_us(costs, last, cursor) -
			      st7066u_gap_us(costs, from, route->stops[end]) -
			      st7066u_gap_us(costs, last, route->stops[first]) -
			      st7066u_gap_us(costs, lead, cursor);

		if (gain_us > best_gain_us) {
			best_gain_us = gain_us;
			best = first;
		}
	}
	st7066u_route_postpone(route, best, end);
}

/**
 * st7066u_route_order() - put stops in their cheapest order
 * @route: the stops, in rising order
 * @costs: the bus's costs
 * @counter: where the address counter is; anything outside DDRAM if unknown
 * @cursor: where it has to end, or %ST7066U_NOWHERE
 *
 * Return: the cost of the route, in microseconds.
 */
u32 st7066u_route_order(struct st7066u_route *route, const struct st7066u_costs *costs,
			unsigned int counter, unsigned int cursor)
{
	u32 cost_us = route->count * costs->data_us;
	unsigned int i, start;

	if (counter < ST7066U_DDRAM_SIZE)
		start = st7066u_route_first_from(route, counter);
	else
		start = st7066u_route_best_start(route, costs);
	st7066u_route_postpone(route, 0, start);
	if (cursor != ST7066U_NOWHERE)
		st7066u_route_finish_at(route, costs, counter, cursor);

	for (i = 0; i < route->count; i++) {
		cost_us += st7066u_gap_us(costs, counter, route->stops[i]);
		counter = st7066u_next_index(route->stops[i]);
	}
	return cost_us + st7066u_gap_us(costs, counter, cursor);
}
