// SPDX-License-Identifier: GPL-2.0-only
/*
 * The driver's modules: whether this kernel has them, and the card's other kernels.
 */
#include <elf.h>
#include <glob.h>
#include <sys/utsname.h>

#include "doctor.h"

bool module_is_loaded(const char *module)
{
	char *dash, *path = format("/sys/module/%s", module);

	while ((dash = strchr(path, '-')))
		*dash = '_';
	return exists(path);
}

static bool is_installed(const char *module, const char *release)
{
	FILE *list = fopen(format("/lib/modules/%s/modules.dep", release), "r");
	const char *name = format("/%s.ko", module);
	bool installed = false;
	char *line = NULL;
	size_t size;

	if (!list)
		return false;
	while (!installed && getline(&line, &size, list) > 0)
		installed = strstr(line, name);
	free(line);
	fclose(list);
	return installed;
}

/* By a program that every system has. */
static bool is_32_bit_system(void)
{
	FILE *program = fopen("/usr/bin/env", "r");
	char header[EI_NIDENT] = { };
	bool whole;

	if (!program)
		return false;
	whole = fread(header, sizeof(header), 1, program);
	fclose(program);
	return whole && !memcmp(header, ELFMAG, SELFMAG) && header[EI_CLASS] == ELFCLASS32;
}

static void explain_missing(const char *module, const struct utsname *kernel)
{
	problem("the module %s is not installed for the running kernel, %s", module,
		kernel->release);
	if (!strcmp(kernel->machine, "aarch64") && is_32_bit_system()) {
		fix("a 32-bit system cannot build for this 64-bit kernel: use the 64-bit edition,");
		fix("or let 'sudo make install' say whether this board has a 32-bit kernel");
	} else {
		fix("install this kernel's headers, then run 'sudo dkms autoinstall'");
	}
}

/* @needed: a display is waiting for it. */
void check_module(const char *module, bool needed)
{
	struct utsname kernel;

	uname(&kernel);
	if (module_is_loaded(module)) {
		fine("the module %s is loaded", module);
	} else if (!is_installed(module, kernel.release)) {
		explain_missing(module, &kernel);
	} else if (needed) {
		problem("the module %s is installed, but not loaded", module);
		fix("run 'sudo modprobe %s'; check /etc/modprobe.d for a blacklist", module);
	} else {
		fine("the module %s is installed", module);
	}
}

/* Other boards' flavours have the running kernel's version, and upgrades a later one. */
void check_other_kernels(void)
{
	struct utsname kernel;
	const char *version;
	glob_t found;
	size_t i;

	uname(&kernel);
	version = format("%.*s", (int)strspn(kernel.release, "0123456789."), kernel.release);
	if (glob("/lib/modules/*", 0, NULL, &found))
		return;
	for (i = 0; i < found.gl_pathc; i++) {
		const char *release = last_part(found.gl_pathv[i]);

		if (!strcmp(release, kernel.release) || strverscmp(release, version) < 0 ||
		    !exists(format("%s/build/Makefile", found.gl_pathv[i])) ||
		    is_installed("st7066u", release))
			continue;
		note("Linux %s lacks the driver, and another board or boot may run it", release);
		fix("run 'sudo dkms autoinstall -k %s'", release);
	}
	globfree(&found);
}
