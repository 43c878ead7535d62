# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# The test bench: every rig of rigs.dtsi on QEMU's virt board, or for the kernel
# "zero" on its Raspberry Pi Zero. Needs guest.sh and clients.sh.

# machine KERNEL: QEMU's options. Instruction-counted time is exact but has one
# thread, so the kernel that looks for races runs in real time instead.
machine() {
	virt='qemu-system-aarch64 -M virt -cpu cortex-a53 -m 1024'
	case $1 in
	debug) echo "$virt" -smp 2 -accel tcg,thread=multi ;;
	zero) echo qemu-system-arm -M raspi0 -icount shift=0,sleep=off ;;
	*) echo "$virt" -icount shift=0,sleep=off ;;
	esac
	echo -nographic -nic none -no-reboot
}

build_tree() {
	if [ "$flavour" = zero ]; then
		cp "$kernel/dtbs/bcm2835-rpi-zero.dtb" "$root.dtb"
	else
		# shellcheck disable=SC2046
		quietly $(machine "$flavour") -M dumpdtb="$root.dtb"
	fi
	{
		dtc -q -I dtb -O dts "$root.dtb"
		gcc -E -nostdinc -undef -x assembler-with-cpp "$top/tests/emulator/rigs.dtsi"
	} | dtc -q -@ -o "$root.new"
	mv "$root.new" "$root.dtb"
	dtc -q -o "$root/tests/spare.dtbo" "$top/tests/emulator/spare.dtso"
}

# prepare_virt KERNEL PROGRAM...: build everything that run_virt boots.
prepare_virt() {
	flavour=$1
	shift
	need_emulator
	get_kernel "$flavour"
	get_source
	[ "$flavour" = zero ] || get_clients
	build_modules
	say "Building the guest's programs"
	guest_programs "$@"

	new_root "$build/root-$flavour"
	(cd "$programs" && cp "$@" "$root/tests/")
	if [ "$flavour" = 6.1 ] || [ "$flavour-$(debian_release)" = zero-12 ]; then
		cached source-6.1 fill_source 6.1
		build_mainline "$cache/source-6.1"
	else
		build_mainline "$source"
	fi
	cp "$modules-mainline"/*.ko "$root/modules/"
	# Debian's kernels have these as modules.
	find "$kernel/" -path '*/modules/*' \( -name 'ledtrig-timer.ko*' -o -name 'i2c-dev.ko*' \) \
		-exec cp {} "$root/modules/" \;
	find "$root/modules" -name '*.xz' -exec xz -d {} +
	cp "$top/tests/emulator/checked" "$root/"
	if [ "$flavour" = zero ]; then
		# QEMU lacks the board's power domains and I2C clock.
		unmodelled=bcm2835_power_driver_init,bcm2835_i2c_driver_init
		kernel_options="$kernel_options initcall_blacklist=$unmodelled"
		# The board's clock counts microseconds.
		sim_options=clock_tick_ns=1000
	else
		add_clients
		sim_options=
	fi
	build_tree
	cat >"$root/job" <<-EOF
		load() { for m; do [ ! -e /modules/\$m.ko ] || insmod /modules/\$m.ko || exit; done; }
		ifconfig lo up
		insmod /modules/sim.ko $sim_options || exit
		load gpio-pcf857x ledtrig-timer i2c-dev
		for bus in platform i2c spi serial; do echo 0 >/sys/bus/\$bus/drivers_autoprobe; done
		load $(echo "$drivers" | xargs) charlcd hd44780_common hd44780
		. /commands
	EOF
	pack_root
}

# run_virt LOG SECONDS COMMANDS: boot, and run shell commands. Prints the console.
run_virt() {
	mkdir -p "$1.d"
	echo "$3" >"$1.d/commands"
	(cat "$root.cpio" && cd "$1.d" && echo commands | cpio --quiet -o -H newc) >"$1.cpio"
	# shellcheck disable=SC2046
	timeout --foreground "$2" $(machine "$flavour") -kernel "$kernel/Image" \
		-dtb "$root.dtb" -initrd "$1.cpio" -append "console=ttyAMA0 loglevel=5 $kernel_options" \
		</dev/null 2>&1 | sed -u 's/\r//g' | tee "$1" | sed -u '/\]guest-status/,$d'
	rm -r "$1.d" "$1.cpio"
	guest_status "$1"
}
