# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
#
# What an arm64 guest has besides a shell: lcdctl, the examples, terminfo, and
# programs that we did not write. Needs guest.sh.

client_packages='dialog libgpiod-dev libc-bin lcdproc ncurses-bin'
examples=/usr/share/doc/st7066u-tools/examples

fill_clients() {
	# shellcheck disable=SC2046,SC2086
	unpack arm64 "$dir" $(dependencies arm64 '^lib' $client_packages |
		grep -v -e perl -e libc6-dev) lcdproc-extra-drivers
	# Debian 12 has libraries on both sides of /usr.
	[ ! -d "$dir/lib" ] || cp -a "$dir/lib" "$dir/usr/"
}

# Sets $clients to a directory in which those programs are unpacked.
get_clients() {
	clients=$cache/clients-$(echo "$client_packages" | cksum | cut -d' ' -f1)
	cached "${clients##*/}" fill_clients
}

# add_client PATH...: copy programs from the clients into the root, and what they link to.
add_client() {
	for path; do
		[ ! -e "$root$path" ] || continue
		mkdir -p "$root${path%/*}"
		cp -L "$clients$path" "$root$path"
		# shellcheck disable=SC2046
		(add_client $("${cross}readelf" -d "$root$path" |
			sed -n 's|.*NEEDED.*\[\(.*\)\]|/usr/lib/aarch64-linux-gnu/\1|p'))
	done
}

# Into the root that new_root made.
add_clients() {
	need ncurses-bin=tic
	get_clients
	guest_programs lcdctl
	ln -s usr/lib "$root/lib"
	add_client /usr/bin/dialog /usr/bin/tput /usr/sbin/LCDd \
		/usr/lib/aarch64-linux-gnu/lcdproc/hd44780.so
	ln -s aarch64-linux-gnu/ld-linux-aarch64.so.1 "$root/usr/lib/"
	cp -r "$clients/usr/lib/locale" "$root/usr/lib/"
	mkdir -p "$root/usr/share/terminfo" "$root/etc"
	tic -x -o "$root/usr/share/terminfo" "$top/userspace/st7066u.terminfo"
	cp "$top/userspace/examples/LCDd.conf" "$root/etc/"
	echo 'nobody:x:65534:65534::/:/bin/sh' >"$root/etc/passwd"

	cp -r "$programs/lcdctl/usr" "$root/"
	mkdir -p "$root$examples"
	cp "$top"/userspace/examples/* "$root$examples/"
}
