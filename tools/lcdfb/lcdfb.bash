# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# Completion for lcdfb. Commands, options and their choices come from its --help.

_lcdfb_offer()
{
	mapfile -t COMPREPLY < <(compgen "$@" -- "$cur")
}

_lcdfb_files()
{
	compopt -o filenames 2>/dev/null
	_lcdfb_offer -f
}

# compgen -W would split a font's name at its spaces.
_lcdfb_fonts()
{
	local family

	compopt -o filenames 2>/dev/null
	while read -r family; do
		[[ $family == "${cur//\\/}"* ]] && COMPREPLY+=("$family")
	done < <(fc-list -f '%{family[0]}\n' 2>/dev/null | sort -u)
}

_lcdfb()
{
	local cur=${COMP_WORDS[COMP_CWORD]} prev=${COMP_WORDS[COMP_CWORD - 1]}
	local commands command='' help value word

	# Bash splits --option=value into three words.
	[[ $cur == = ]] && cur=''
	[[ $prev == = ]] && prev=${COMP_WORDS[COMP_CWORD - 2]}

	commands=$("$1" --help | sed -n 's/^  \([a-z]\+\) .*/\1/p')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD - 1}"; do
		if grep -qxF -- "$word" <<<"$commands"; then
			command=$word
			break
		fi
	done

	# A line for each option: its letter or "-", its name, and its value.
	help=$("$1" ${command:+"$command"} --help |
		sed -n 's/^  --/  -, --/; s/^  \(-.\?\), \(--[a-z-]\+\( [^ ]\+\)\?\).*/\1 \2/p')
	value=$(awk -v word="$prev" 'word ~ /^-./ && ($1 == word || $2 == word) { print $3 }' \
		<<<"$help")

	COMPREPLY=()
	case $prev/$value in
	-d/* | --device/*) _lcdfb_offer -W "$(compgen -G '/dev/fb*')" ;;
	--encoding/*) cur=${cur^^} _lcdfb_offer -W "$(iconv --list | tr -d /)" ;;
	*/FILE) _lcdfb_files ;;
	*/FONT) _lcdfb_fonts ;;
	*/WxH) _lcdfb_offer -W '128x64 128x128 160x128 240x64 240x128' ;;
	*/*\|*) _lcdfb_offer -W "${value//|/ }" ;;
	*/)
		case $command/$cur in
		*/-*) _lcdfb_offer -W "$(cut -d ' ' -f 2 <<<"$help")" ;;
		/*) _lcdfb_offer -W "$commands" ;;
		pattern/*) _lcdfb_offer -W 'card lines checker solid greys' ;;
		show/* | convert/* | play/* | grab/*) _lcdfb_files ;;
		esac
		;;
	esac
}

complete -F _lcdfb lcdfb
