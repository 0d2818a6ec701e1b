# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Bash completion for lcdctl

_lcdctl() {
	local current=${COMP_WORDS[COMP_CWORD]} words

	case ${COMP_WORDS[COMP_CWORD - 1]}:${COMP_WORDS[1]} in
	--adapter:*) words=$(lcdctl setup --adapter list | awk '{ print $1 }') ;;
	--board:*) words=$(lcdctl setup --board list | awk '{ print $1 }') ;;
	--rom:*) words='0a 0b 0t a02 st7032 ascii' ;;
	--size:*) words='8x1 8x2 12x2 16x1 16x2 16x4 20x2 20x4 24x2 40x2 split' ;;
	--display:*) words=$(compgen -G '/dev/lcd[0-9]*' | sed '/-/d; s|.*/||') ;;
	--config:*) words=$(compgen -f -- "$current") ;;
	--address:* | --for:* | --param:* | --row:* | --seen:*) words= ;;
	*:setup)
		words='--adapter --address --board --config --no-save --no-test --param --remove --rom
			--save --size --yes'
		;;
	*:doctor) words=--config ;;
	*:detach | *:attach) words=--display ;;
	*:test) words='--display --seen' ;;
	*:big) words='--display --for' ;;
	*:bar) words='--display --for --row' ;;
	*:say) words='--display --for --keep --now' ;;
	*:backlight)
		words='--display on off white red orange yellow green cyan blue purple magenta pink'
		;;
	*:clear) words=--display ;;
	*:watch) words='--display --once' ;;
	esac
	((COMP_CWORD > 1)) ||
		words='setup doctor detach attach test big bar say backlight clear watch --help --version'

	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
