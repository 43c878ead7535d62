# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for lcdctl. The commands and options come from its --help.

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]}
	local commands command word words

	# Bash splits --name=value into three words.
	if [[ $current == = ]]; then
		current=
	elif [[ $previous == = ]]; then
		previous=${COMP_WORDS[COMP_CWORD - 2]}
	fi

	commands=$("$1" --help 2>/dev/null | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD - 1}"; do
		if [[ $'\n'$commands$'\n' == *$'\n'"$word"$'\n'* ]]; then
			command=$word
			break
		fi
	done

	case $previous:$current:$command in
	-d:* | --device:*) words=$(compgen -G '/dev/lcd[0-9]*') ;;
	--chip:*) words=$(compgen -G '/dev/gpiochip*') ;;
	--rom:* | rom:*:set) words='0a 0b 0r 0t st7032' ;;
	--panel:*) words='pcf8574 oled mcp23008 plate aip31068 st7032-3v st7032-5v' ;;
	-a:* | --align:*) words='left center right' ;;
	*:-*) words=$("$1" ${command:+"$command"} --help 2>/dev/null |
		sed -n 's/^  ... \(--[a-z0-9_-]*\).*/\1/p') ;;
	*:) words=$commands ;;
	--pin_*:* | --display_*:* | --oscillator:* | --pause:* | -p:*) ;;
	*:wiring) words='list toggle pattern' ;;
	get:*:get) words=$("$1" get 2>/dev/null | cut -d' ' -f1) ;;
	set:*:set) words=$("$1" get 2>/dev/null | cut -d' ' -f1 | grep -vxE 'rows|columns|state') ;;
	long_lines:*:set) words='wrap cut scroll' ;;
	backlight:*:set | blink:*:set | cursor:*:set | display:*:set) words='on off' ;;
	help:*:help) words=$commands ;;
	*:glyph)
		compopt -o default 2>/dev/null
		return 0
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
