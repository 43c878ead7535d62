# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# Builds what goes into the guest, and boots it. Needs lib.sh, archive.sh and
# kernel.sh.

drivers='st7066u st7066u-gpio st7066u-pcf8574 st7066u-c204as st7066u-c204as-i2c
	st7066u-c204as-spi st7066u-c204as-uart'

need_emulator() {
	need qemu-system-arm=qemu-system-aarch64 device-tree-compiler=dtc cpio gcc make
}

# mirror DIRECTORY: links to the sources, since kbuild writes beside them.
mirror() {
	mkdir -p "$1"
	find "$1" -xtype l -delete
	(cd "$top" && find driver tests/model tests/sim \( -name Kbuild -o -name '*.[ch]' \
		-o -name 'font.*' \) ! -name '*.mod.c' ! -name '*-table.h' ! -name '*.o') |
		while read -r file; do
			[ ! -L "$1/$file" ] || continue
			mkdir -p "$1/${file%/*}"
			ln -s "$top/$file" "$1/$file"
		done
}

kbuild() {
	quietly make -s -j"$(nproc)" -C "$kernel/build" ARCH="$kernel_arch" CROSS_COMPILE="$cross" \
		CONFIG_DEBUG_INFO_BTF_MODULES= "$@"
}

# Sets $modules to a directory in which the driver and the simulator are built.
build_modules() {
	modules=$build/${kernel##*/}
	say "Building the modules for ${kernel##*/}"
	mirror "$modules"
	echo 'obj-m += driver/ tests/sim/' >"$modules/Kbuild"
	kbuild M="$modules" modules
}

# build_mainline SOURCE: mainline's drivers for these panels and for the PCF8574.
build_mainline() {
	mkdir -p "$modules-mainline"
	cp -p "$1"/drivers/auxdisplay/charlcd.[ch] "$1"/drivers/auxdisplay/hd44780* \
		"$1/drivers/gpio/gpio-pcf857x.c" "$modules-mainline"
	echo 'obj-m += charlcd.o hd44780_common.o hd44780.o gpio-pcf857x.o' \
		>"$modules-mainline/Kbuild"
	kbuild M="$modules-mainline" modules
}

fill_busybox() {
	unpack "$guest_arch" "$dir" busybox-static
	mv "$(find "$dir" -type f -name busybox -path '*bin/*')" "$dir/busybox"
}

# new_root DIRECTORY: a shell, and the modules that build_modules made.
new_root() {
	root=$1
	cached "busybox-$guest_arch" fill_busybox
	rm -rf "$root"
	mkdir -p "$root"
	(cd "$root" && mkdir bin busybox dev modules proc sys tests tmp && chmod 1777 tmp)
	cp "$cache/busybox-$guest_arch/busybox" "$root/bin/"
	ln -s busybox "$root/bin/sh"
	cp "$top/tests/emulator/init" "$root/"
	cp "$modules"/driver/*.ko "$modules/tests/sim/sim.ko" "$root/modules/"
	"${cross}strip" -g "$root"/modules/*.ko
}

pack_root() {
	(cd "$root" && find . | cpio --quiet -o -H newc -R 0:0) >"$root.cpio"
}

# guest_programs TARGET...: cross-build them from tests/guest/ into $programs.
guest_programs() {
	programs=$build/guest-$guest_arch
	# shellcheck disable=SC2046
	quietly make -s -j"$(nproc)" -C "$top/tests/guest" O="$programs" CC="${cross}gcc" \
		AR="${cross}ar" HARNESS="${source:-}/tools/testing/selftests" \
		SYSROOT="${clients:-}" $(for target; do echo "$programs/$target"; done)
}

kernel_options='rdinit=/init cryptomgr.notests panic=-1 oops=panic panic_on_warn=1'

# guest_status LOG: succeeds if the guest said that its job did.
guest_status() {
	status=$(sed -n 's/.*\]guest-status \([0-9]*\).*/\1/p' "$1")
	[ -n "$status" ] || die "the guest stopped before it had finished; see $1"
	return "$status"
}
