// SPDX-License-Identifier: GPL-2.0-only
#include "mcp.h"

#define IOCON_SEQOP	0x20
#define PLATE_KEYS	0x1f

/* Masks of the expander's pins. */
struct wiring {
	__u16 rs, rw, e;
	__u16 data[4];
};

static const struct wiring backpack = { 0x02, 0, 0x04, { 0x08, 0x10, 0x20, 0x40 } };
static const struct wiring plate = { 0x8000, 0x4000, 0x2000, { 0x1000, 0x0800, 0x0400, 0x0200 } };

void mcp_drive_pins(const struct mcp *mcp, struct panel *panel, __s64 now)
{
	const struct wiring *board = mcp->plate ? &plate : &backpack;
	__u16 outputs = ~mcp->registers[MCP_IODIR];
	__u16 high = outputs & mcp->registers[MCP_OLAT], low = outputs & ~high;
	struct pins pins = { .rs = high & board->rs, .rw = high & board->rw, .e = high & board->e };
	unsigned int i;

	for (i = 0; i < 4; i++) {
		pins.data |= high & board->data[i] ? 0x10 << i : 0;
		pins.driven |= outputs & board->data[i] ? 0x10 << i : 0;
	}
	panel_set_pins(panel, now, pins, false);
	/* The plate's red, green and blue are lit by pins 6, 7 and 8 going low. */
	panel_light(panel, now, mcp->plate ? low >> 6 & LIGHT_WHITE : high >> 7 & 1);
}

/* Every pin comes up as an input. */
void mcp_power_on(struct mcp *mcp, struct panel *panel, __s64 now)
{
	memset(mcp->registers, 0, sizeof(mcp->registers));
	mcp->registers[MCP_IODIR] = 0xffff;
	mcp->pointer = 0;
	panel_power(panel, now, false);
	mcp_drive_pins(mcp, panel, now);
	panel_power(panel, now, true);
}

/* Return: the register at the pointer, which then moves on, and its port's @shift. */
static unsigned int next_register(struct mcp *mcp, unsigned int *shift)
{
	unsigned int ports = mcp->plate ? 2 : 1, address = mcp->pointer;

	/* With SEQOP an MCP23008 stays where it is, and an MCP23017 takes its ports in turn. */
	if (mcp->registers[MCP_IOCON] & IOCON_SEQOP)
		mcp->pointer ^= ports - 1;
	else
		mcp->pointer = (address + 1) % (ports * MCP_REGISTERS);

	/* Both ports share IOCON. */
	*shift = address / ports == MCP_IOCON ? 0 : address % ports * 8;
	return address / ports;
}

void mcp_write(struct mcp *mcp, struct panel *panel, __s64 now, __u8 byte)
{
	unsigned int number, shift;

	if (!mcp->addressed) {
		mcp->pointer = byte;
		mcp->addressed = true;
		return;
	}

	number = next_register(mcp, &shift);
	if (number == MCP_GPIO)
		number = MCP_OLAT;
	if (number >= MCP_REGISTERS || number == MCP_INTF || number == MCP_INTCAP)
		return;

	mcp->registers[number] = (mcp->registers[number] & ~(0xff << shift)) | byte << shift;
	mcp_drive_pins(mcp, panel, now);
}

/* An input that nothing pulls up reads low, so a key without its pull-up seems pressed. */
static __u16 pin_levels(const struct mcp *mcp)
{
	const __u16 *registers = mcp->registers;
	__u16 inputs = (registers[MCP_GPPU] & ~(mcp->keys & PLATE_KEYS)) ^ registers[MCP_IPOL];

	return (inputs & registers[MCP_IODIR]) | (registers[MCP_OLAT] & ~registers[MCP_IODIR]);
}

__u8 mcp_read(struct mcp *mcp)
{
	unsigned int shift, number = next_register(mcp, &shift);

	if (number >= MCP_REGISTERS)
		return 0;
	return (number == MCP_GPIO ? pin_levels(mcp) : mcp->registers[number]) >> shift;
}
