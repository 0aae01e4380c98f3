# Completion for imagen2go. Put this line in ~/.bashrc:
#   eval "$(imagen2go completion bash)"
_imagen2go() {
	local line=${COMP_LINE:0:COMP_POINT} kind text meaning
	COMPREPLY=()
	# Readline replaces only $2, which starts after the word's last = or :.
	while IFS=$'\t' read -r kind text meaning; do
		[[ $kind == word ]] || compopt -o filenames 2>/dev/null
		if [[ $kind == folder ]]; then
			compopt -o nospace 2>/dev/null
			text=${text%/} # readline adds its own
		fi
		COMPREPLY+=("$text")
	done < <(IMAGEN2GO_LINE=$line IMAGEN2GO_KEPT=${line%"$2"} "${1/#\~/$HOME}" completion bash 2>/dev/null)
}
complete -F _imagen2go imagen2go
