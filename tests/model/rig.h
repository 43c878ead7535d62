/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A panel with whatever sits in front of it, and the handles by which a test
 * sets it up and breaks it.
 */
#ifndef MODEL_RIG_H
#define MODEL_RIG_H

#include "backpack.h"
#include "processor.h"

enum front {
	FRONT_PINS,
	FRONT_BACKPACK,
	FRONT_PROCESSOR,
};

/* The lines of FRONT_PINS: DB0 to DB7, then these. */
enum line {
	LINE_RS = 8,
	LINE_RW,
	LINE_E,
	LINE_E2,
	LINE_BACKLIGHT,
	LINES
};

/* What a test can ask for, with its two arguments. */
enum request {
	RIG_RESET,		/* as new, and just powered: seed; keep a backpack's latch */
	RIG_PART,		/* datasheet, oscillator in Hz */
	RIG_CLONE,		/* Clear does not home */
	RIG_INTERFACE,		/* 8 or 4 bits; 0x10 plus a nibble that is waiting */
	RIG_PLUG,		/* in or out */
	RIG_RECORD,		/* on or off */
	RIG_FORGIVE,		/* forget the violations so far */
	RIG_FAULT,		/* fault; at once, or with the nth pulse or byte from now */
	RIG_STUCK,		/* data pins that read high; that read low */
	RIG_REFUSE,		/* after so many more bytes or requests, fail so many */
	RIG_UNPLUG_AFTER,	/* so many more bytes */
	/* For the simulated hardware around the model. */
	RIG_SENSOR,		/* read another device on the I2C bus */
	RIG_TIME_CALLBACKS,	/* on or off */
};

struct rig_request {
	__u32 request;
	__u32 a;
	__u32 b;
};

struct rig {
	enum front front;
	bool plugged;
	struct backpack backpack;
	struct serial_cpu processor;

	/* FRONT_PINS */
	__u16 levels;
	__u16 outputs;
	__u8 wired;		/* the data pins that are connected */
	bool lit_when_low;
	__u32 releases;		/* how often a data line became an input */
	__u32 clock_tick;	/* for each controller; see there */

	/* A serial wire. */
	__u32 refuse_after;
	__u32 refusals;
	__u32 unplug_after;
	__u32 wire_bytes;
	__s64 longest_transfer;

	__s64 longest_callback;	/* of an hrtimer that touched the pins */
	__s64 now;		/* when this snapshot was taken */
	__s64 busy;		/* the CPU's time so far, but for the model's own */
	struct panel panel;
};

void rig_request(struct rig *rig, __s64 now, const struct rig_request *request);
void rig_power(struct rig *rig, __s64 now, bool on);
void rig_drive(struct rig *rig, __s64 now, unsigned int line, bool high);
void rig_release(struct rig *rig, __s64 now, unsigned int line);
bool rig_refuses(struct rig *rig, __s64 now);
bool rig_receive(struct rig *rig, __s64 now, __u8 byte);

#endif
