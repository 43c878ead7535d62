// SPDX-License-Identifier: GPL-2.0-only
/*
 * The Raspberry Pi's header: what else wants a panel's pins, its PWM channel or its UART.
 */
#include "board.h"
#include "config-panel.h"
#include "doctor.h"
#include "overlays.h"

#define PWM_ADVICE	"have dtoverlay=pwm,pin=12,func=4 with pwm_channel=0, and reboot"

/* The board's parameters that switch a peripheral on, and the pins that it then has. */
static const struct {
	const char *parameter;
	const char *name;
	int first;
	int last;
	const char *freed_by;	/* an overlay that gives these pins back */
} peripherals[] = {
	{ "i2s", "I2S", 18, 21, NULL },
	{ "spi", "SPI", 8, 11, NULL },
	{ "spi", "SPI", 7, 7, "spi0-1cs" },
	{ "i2c", "I2C", 2, 3, NULL },
	{ "i2c_arm", "I2C", 2, 3, NULL },
};

static const struct pwm_pin {
	int pin;
	int function;
	int channel;
	int pi5_channel;
} pwm_pins[] = {
	{ 12, 4, 0, 0 },
	{ 13, 4, 1, 1 },
	{ 18, 2, 0, 2 },
	{ 19, 2, 1, 3 },
};

/* The outputs of Raspberry Pi's overlays for PWM, and their parameters. */
static const struct pwm_output {
	const char *overlay;
	const char *pin;
	const char *function;
	int usual_pin;
} pwm_outputs[] = {
	{ "pwm", "pin", "func", 18 },
	{ "pwm-2chan", "pin", "func", 18 },
	{ "pwm-2chan", "pin2", "func2", 19 },
};

#define USUAL_PWM_FUNCTION	2

/* Return: the line that leaves the board's @parameter on, or NULL. */
static const struct config_line *switches_on(const struct config *config, const char *parameter)
{
	const struct config_line *line, *found = NULL;

	for (line = config->lines; line; line = line->next)
		if (is_live(line) && !*line->overlay &&
		    parameters_get(&line->parameters, parameter, NULL))
			found = parameters_flag(&line->parameters, parameter) ? line : NULL;
	return found;
}

static void check_overlap(const struct pins *pins, const struct config_line *line,
			  const char *name, int first, int last)
{
	enum signal signal;

	for (signal = 0; signal < SIGNALS; signal++) {
		if (pins->line[signal] < first || pins->line[signal] > last)
			continue;
		problem("%s gives GPIO %d to %s, but the panel has it for %s", line->place,
			pins->line[signal], name, signals[signal].name);
		fix("change that line, or move the wire and set %s; then reboot",
		    signals[signal].option);
		return;
	}
}

/* Return: the channel that drives @pin when that has @function, or -1. */
static int pwm_channel_of(int pin, int function)
{
	const struct pwm_pin *row;

	for (row = pwm_pins; row < pwm_pins + ARRAY_SIZE(pwm_pins); row++)
		if (row->pin == pin && row->function == function)
			return board_is("pi5") ? row->pi5_channel : row->channel;
	return -1;
}

/* @channel is the panel's, or -1. */
static void check_pwm(const struct config *config, const struct config_line *panel,
		      const struct pins *pins, int channel)
{
	const struct config_line *line, *audio = switches_on(config, "audio");
	const struct pwm_output *output;
	bool reaches_a_pin = false;

	for (output = pwm_outputs; output < pwm_outputs + ARRAY_SIZE(pwm_outputs); output++) {
		struct parameters parameters;
		int pin, function;

		line = config_find(config, output->overlay);
		if (!line)
			continue;
		parameters = config_parameters(line);
		pin = parameters_number(&parameters, output->pin, output->usual_pin);
		function = parameters_number(&parameters, output->function, USUAL_PWM_FUNCTION);
		check_overlap(pins, line, "PWM", pin, pin);
		reaches_a_pin |= pwm_channel_of(pin, function) == channel;
	}
	if (channel < 0)
		return;

	if (!reaches_a_pin) {
		problem("%s has pwm_channel=%d, but no line brings that channel to a pin",
			panel->place, channel);
		fix(PWM_ADVICE);
	}
	if (audio && !board_is("pi5"))
		note("%s turns on analogue audio, which uses the PWM channels too", audio->place);
}

static void check_pins(const struct config *config, const struct config_line *panel)
{
	struct parameters parameters = config_parameters(panel);
	struct pins pins = panel_pins(&parameters);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(peripherals); i++) {
		const struct config_line *line = switches_on(config, peripherals[i].parameter);
		const char *freed_by = peripherals[i].freed_by;

		if (line && !(freed_by && config_find(config, freed_by)))
			check_overlap(&pins, line, peripherals[i].name, peripherals[i].first,
				      peripherals[i].last);
	}
	check_pwm(config, panel, &pins, parameters_number(&parameters, "pwm_channel", -1));
}

/* Return: the word of the kernel's command line that has a console on the header, or NULL. */
static const char *serial_console(void)
{
	/* The firmware turns serial0 into the others. A Pi 5's debug port is ttyAMA10. */
	static const char * const consoles[] = {
		"console=serial0", "console=ttyAMA0", "console=ttyS0", "console=ttyS1", NULL
	};
	char *rest = read_value("/proc", "cmdline");

	while (rest) {
		const char *word = strsep(&rest, " ,");

		if (is_among(word, consoles))
			return word;
	}
	return NULL;
}

static void check_uart(const struct config *config, const struct config_line *panel)
{
	const char *uart = board_path("uart0"), *console = serial_console();

	if (uart && node_is_enabled(format(TREE "%s/bluetooth", uart)) &&
	    !config_find(config, "disable-bt") && !config_find(config, "miniuart-bt")) {
		problem("%s puts the display on Bluetooth's UART, which is not on the header",
			panel->place);
		fix("add dtoverlay=disable-bt above that line, and reboot");
	}
	if (!console)
		return;
	problem("the serial console (%s) is on the display's pins", console);
	if (config_is_generated(config)) {
		fix("set CONSOLES=tty0 in /etc/default/raspi-firmware,");
		fix("then run 'sudo update-initramfs -u', and reboot");
	} else {
		fix("take the serial console= out of cmdline.txt, and reboot");
	}
}

/* @line asks for one of our overlays. */
void check_header(const struct config *config, const struct config_line *line)
{
	if (loads(line, GPIO_OVERLAY))
		check_pins(config, line);
	else if (loads(line, "c204as-uart"))
		check_uart(config, line);
}
