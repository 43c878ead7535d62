# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
#
# Shared by the project's scripts: messages, the cache and Debian packages.
# The caller sets $top to the root of the checkout.

# Prints a number that stands for its input.
checksum() {
	cksum | cut -d' ' -f1
}

cache=${ST7066U_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/st7066u}
# One build directory a checkout, so that two checkouts share only downloads.
build=${ST7066U_BUILD:-$cache/build/$(echo "${top:?}" | checksum)}
mkdir -p "$cache" "$build"

# Debian keeps modprobe and the like outside an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin
# A calling make must not pass its variables on to the kernel's build.
unset MAKEFLAGS MFLAGS MAKELEVEL

say() {
	echo "==> $*" >&2
}

die() {
	echo "error: $*" >&2
	exit 1
}

# quietly COMMAND...: show a command's output only if it fails.
quietly() {
	quiet_log=$(mktemp)
	quiet_status=0
	"$@" >"$quiet_log" 2>&1 || quiet_status=$?
	[ "$quiet_status" = 0 ] || cat "$quiet_log" >&2
	rm -f "$quiet_log"
	return "$quiet_status"
}

as_root() {
	if [ "$(id -u)" = 0 ]; then
		"$@"
	elif command -v sudo >/dev/null; then
		sudo "$@"
	else
		die "there is no sudo here; run this as root first: $*"
	fi
}

# Prints 12 or 13 on those releases of Debian, and nothing anywhere else.
debian_release() {
	[ -r /etc/os-release ] || return 0
	# shellcheck disable=SC1091
	(. /etc/os-release && case $ID-${VERSION_ID:-} in
		debian-1[23]) echo "$VERSION_ID" ;;
	esac)
}

# need PACKAGE[=COMMAND]...: install the packages that are missing. Where there
# is no apt, name those whose command is missing.
need() {
	missing=
	for item; do
		if command -v apt-get >/dev/null; then
			dpkg-query -W -f '${Status}\n' "${item%=*}" 2>/dev/null |
				grep -q 'ok installed' && continue
		else
			command -v "${item#*=}" >/dev/null && continue
		fi
		missing="$missing ${item%=*}"
	done
	[ -n "$missing" ] || return 0
	command -v apt-get >/dev/null ||
		die "there is no apt here; install the equivalents of Debian's:$missing"

	say "Installing:$missing"
	(
		# Two checks may get here at once, and apt's update does not wait its turn.
		flock 9
		quietly as_root apt-get update || say "Some of apt's sources did not answer"
		# shellcheck disable=SC2086
		quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y \
			--no-install-recommends -o DPkg::Lock::Timeout=600 $missing
	) 9>"$cache/apt.lock"
}

# cached NAME FUNCTION [ARGUMENT...]: prints the directory NAME of the cache. Unless an
# earlier run has filled it, this first calls FUNCTION DIRECTORY [ARGUMENT...].
cached() (
	directory=$cache/$1
	fill=$2
	shift 2
	exec 9>"$directory.lock"
	flock 9
	if [ ! -e "$directory/.complete" ]; then
		rm -rf "$directory"
		mkdir -p "$directory"
		("$fill" "$directory" "$@") >&2
		touch "$directory/.complete"
	fi
	echo "$directory"
)
