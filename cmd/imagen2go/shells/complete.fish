# Completion for imagen2go. Put this line in ~/.config/fish/config.fish:
#   imagen2go completion fish | source
function __imagen2go_complete
    set -l before (commandline -opc)
    set -l program (string replace -r '^~' $HOME -- $before[1])
    set -lx IMAGEN2GO_LINE (string join ' ' -- (string escape -- $before) "$(commandline -ct)")
    # Fish has no use for a candidate's kind.
    command -q $program; and command $program completion fish 2>/dev/null | string replace -r '^\w+\t' ''
end
complete -c imagen2go -f -a '(__imagen2go_complete)'
