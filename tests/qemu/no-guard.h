/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Early releases of 6.1 lack guard(), but Debian's has it. The modules for that
 * kernel include this first, so that the tests run on the stand-in of compat.h.
 */
#include <linux/cleanup.h>
/* This header needs the real one. */
#include <linux/sched.h>

#undef guard
#undef scoped_guard
