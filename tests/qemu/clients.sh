# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# What an arm64 guest has besides a shell: lcdctl, the examples, terminfo, and
# programs that we did not write.

. "$top/tests/qemu/guest.sh"

client_packages='dialog gpiod libgpiod-dev libc-bin lcdproc ncurses-bin'
# Only the tests have these, which are too large for every guest to boot with.
large_packages='coreutils lcd4linux ncurses-base procps pv python3-minimal'
examples=/usr/share/doc/st7066u-tools/examples

# fill_clients DIRECTORY
fill_clients() {
	# shellcheck disable=SC2046,SC2086
	unpack arm64 "$1" $(dependencies arm64 '^lib' $client_packages |
		grep -v -e perl -e libc6-dev) lcdproc-extra-drivers
	# Debian 12 has libraries on both sides of /usr.
	[ ! -d "$1/lib" ] || cp -a "$1/lib" "$1/usr/"
}

# get_clients: prints the directory in which those programs are unpacked.
get_clients() {
	cached "clients-$(echo "$client_packages" | checksum)" fill_clients
}

# fill_large_clients DIRECTORY
fill_large_clients() {
	# shellcheck disable=SC2046,SC2086
	unpack arm64 "$1" $(dependencies arm64 '^(lib|zlib|python3.*-minimal)' $large_packages)
	[ ! -d "$1/lib" ] || cp -a "$1/lib" "$1/bin" "$1/usr/"
}

get_large_clients() {
	cached "clients-$(echo "$large_packages" | checksum)" fill_large_clients
}

# copy_linked FROM TO PATH...: copy programs, and the libraries that they link to.
copy_linked() (
	from=$1
	to=$2
	shift 2
	for path; do
		[ ! -e "$to$path" ] || continue
		mkdir -p "$to${path%/*}"
		cp -L "$from$path" "$to$path"
		# shellcheck disable=SC2046
		copy_linked "$from" "$to" $("$(cross_prefix arm64)readelf" -d "$to$path" |
			sed -n 's|.*NEEDED.*\[\(.*\)\]|/usr/lib/aarch64-linux-gnu/\1|p')
	done
)

# add_clients ROOT
add_clients() (
	root=$1
	need ncurses-bin=tic
	clients=$(get_clients)
	programs=$(cross_make arm64 lcdctl SYSROOT="$clients")

	ln -s usr/lib "$root/lib"
	copy_linked "$clients" "$root" /usr/bin/dialog /usr/bin/tput /usr/sbin/LCDd \
		/usr/lib/aarch64-linux-gnu/lcdproc/hd44780.so
	# Version 2 of libgpiod has no gpiofind.
	for tool in gpioget gpiofind; do
		[ ! -e "$clients/usr/bin/$tool" ] || copy_linked "$clients" "$root" "/usr/bin/$tool"
	done
	ln -s aarch64-linux-gnu/ld-linux-aarch64.so.1 "$root/usr/lib/"
	cp -r "$clients/usr/lib/locale" "$root/usr/lib/"
	mkdir -p "$root/usr/share/terminfo" "$root/etc" "$root$examples"
	tic -x -o "$root/usr/share/terminfo" "$top/userspace/st7066u.terminfo"
	cp "$top/userspace/examples/LCDd.conf" "$root/etc/"
	echo 'nobody:x:65534:65534::/:/bin/sh' >"$root/etc/passwd"
	cp -r "$programs/lcdctl/usr" "$root/"
	cp "$top"/userspace/examples/* "$root$examples/"
)

# add_large_clients ROOT
add_large_clients() (
	root=$1
	clients=$(get_large_clients)
	copy_linked "$clients" "$root" /usr/bin/dd /usr/bin/pv /usr/bin/python3 /usr/bin/watch \
		/usr/sbin/lcd4linux
	cp -r "$clients"/usr/lib/python3.* "$root/usr/lib/"
	mkdir -p "$root/usr/share/terminfo/x" "$root/tests"
	find "$clients/usr" -path '*/terminfo/x/xterm' -exec cp {} "$root/usr/share/terminfo/x/" \;
	cp "$top/tests/recipe" "$top/Documentation/recipes.rst" "$root/tests/"
)
