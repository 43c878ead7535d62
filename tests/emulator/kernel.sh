# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
#
# The kernels that the guest can boot. Each is a directory of the cache with
# Image, build/ (to compile modules against) and, if Debian made it, dtbs/.

# use_architecture arm64|armel: sets $guest_arch, and $kernel_arch and $cross for kbuild.
use_architecture() {
	guest_arch=$1
	case $1 in
	arm64) kernel_arch=arm64 cross=aarch64-linux-gnu- ;;
	armel) kernel_arch=arm cross=arm-linux-gnueabi- ;;
	esac
	if [ "$(uname -m)-$1" = aarch64-arm64 ]; then
		need gcc libc6-dev=gcc make
	else
		need "gcc-${cross%-}=${cross}gcc" "libc6-dev-$1-cross=${cross}gcc" make
	fi
}

# fill_debian_kernel SUFFIX: the kernel behind the package linux-image-SUFFIX.
fill_debian_kernel() {
	packages=$(dependencies "$guest_arch" '^linux-(image|headers|kbuild)-' \
		"linux-image-$1" "linux-headers-$1")
	kbuild=$(echo "$packages" | grep kbuild)
	# shellcheck disable=SC2046
	unpack "$guest_arch" "$dir" $(echo "$packages" | grep -v kbuild)
	# The build tools run on the host.
	unpack "$(dpkg --print-architecture)" "$dir" "$kbuild"

	ln -s "$dir"/boot/vmlinuz-* "$dir/Image"
	ln -s "$(dirname "$dir"/usr/src/linux-headers-*/Module.symvers)" "$dir/build"
	ln -s "$(dirname "$(find "$dir/usr/lib" -name bcm2837-rpi-3-b.dtb)")" "$dir/dtbs"
	sed -i "s| /usr/src/| $dir/usr/src/|" "$dir/build/Makefile"

	[ "$guest_arch" != arm64 ] || return 0
	unpack_modpost "$guest_arch" "$kbuild" "$dir/modpost"
	ln -sf "$dir/modpost/run" "$dir/usr/lib/$kbuild/scripts/mod/modpost"
}

# fill_source VERSION
fill_source() {
	unpack arm64 "$dir" "linux-source-$1"
	say "Unpacking the test harness, checkpatch and mainline's drivers"
	tar -xf "$dir/usr/src/linux-source-$1.tar.xz" -C "$dir" --strip-components=1 --wildcards \
		'*/tools/testing/selftests/kselftest*.h' \
		'*/drivers/auxdisplay' '*/drivers/gpio/gpio-pcf857x.c' \
		'*/scripts/checkpatch.pl' '*/scripts/spelling.txt' \
		'*/scripts/const_structs.checkpatch' '*/scripts/kernel-doc'
}

# Sets $source to the few files of the kernel's source that the tests use.
get_source() {
	need xz-utils=xz
	cached source fill_source 6.12
	source=$cache/source
}

fill_debug_kernel() {
	say "Building a kernel with the sanitizers (about 10 minutes, once)"
	mkdir "$dir/build"
	tar -xf "$source/usr/src/linux-source-6.12.tar.xz" -C "$dir/build" --strip-components=1
	set -- make -C "$dir/build" ARCH=arm64 CROSS_COMPILE="$cross"
	quietly "$@" KCONFIG_ALLCONFIG="$config" allnoconfig
	lost=$(grep '^CONFIG.*=[^n]' "$config" | grep -vxFf "$dir/build/.config" || true)
	[ -z "$lost" ] || die "the kernel's configuration dropped: $lost"
	quietly "$@" -j"$(nproc)" Image modules
	ln -s build/arch/arm64/boot/Image "$dir/Image"
}

# get_kernel NAME: sets $kernel to the directory of stock, rt, 6.1, zero or debug.
get_kernel() {
	case $1 in
	zero) use_architecture armel ;;
	*) use_architecture arm64 ;;
	esac
	name=kernel-$1
	case $1-$(debian_release) in
	stock-13) cached "$name" fill_debian_kernel arm64 ;;
	stock-*) cached "$name" fill_debian_kernel 6.12-arm64 ;;
	rt-13) cached "$name" fill_debian_kernel rt-arm64 ;;
	rt-*) cached "$name" fill_debian_kernel 6.12-rt-arm64 ;;
	6.1-12) cached "$name" fill_debian_kernel arm64 ;;
	6.1-*) die "only Debian 12 has a 6.1 kernel" ;;
	zero-*)
		need qemu-user=qemu-arm
		cached "$name" fill_debian_kernel rpi
		;;
	debug-*)
		need gcc libc6-dev=gcc flex bison bc perl
		get_source
		config=$top/tests/emulator/debug.config
		name=$name-$(cksum <"$config" | cut -d' ' -f1)
		cached "$name" fill_debug_kernel
		;;
	*) die "unknown kernel '$1': choose stock, rt, 6.1, zero or debug" ;;
	esac
	kernel=$cache/$name
}
