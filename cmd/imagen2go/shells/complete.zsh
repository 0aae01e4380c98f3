#compdef imagen2go
# Completion for imagen2go. Put this line in ~/.zshrc, after compinit:
#   eval "$(imagen2go completion zsh)"
# Or save this text as _imagen2go in a folder on $fpath.
_imagen2go() {
	local before="${words[1,CURRENT-1]} $QIPREFIX" kind text meaning result=1
	local -a described files folders expl
	compset -P '*[=,]'
	# A path is listed by its last part. A target has a slash too, but is no path.
	[[ ${words[CURRENT-1]} == --target || $IPREFIX == --target=* ]] || compset -P '*/'
	IMAGEN2GO_LINE=$before$IPREFIX$PREFIX IMAGEN2GO_KEPT=$before$IPREFIX ${(Q)~words[1]} completion zsh 2>/dev/null |
		while IFS=$'\t' read -r kind text meaning; do
			case $kind in
			word) described+=("$text${meaning:+:$meaning}") ;;
			file) files+=("$text") ;;
			folder) folders+=("$text") ;;
			esac
		done
	_describe argument described -M 'm:{a-zA-Z}={A-Za-z}' && result=0
	_wanted files expl file compadd -a files && result=0
	_wanted directories expl folder compadd -S '' -a folders && result=0
	return result
}
if [[ ${funcstack[1]} == _imagen2go ]]; then
	_imagen2go "$@"
else
	(($+functions[compdef])) || { autoload -Uz compinit && compinit }
	compdef _imagen2go imagen2go
fi
