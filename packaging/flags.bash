# shellcheck shell=bash
# Completion for the server and the viewer: the flags that --help lists, and otherwise file names.

_tidewire_flags() {
    [[ $2 == -* ]] || return 0
    local flags
    flags=$("${1/#\~\//$HOME/}" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
    mapfile -t COMPREPLY < <(compgen -W "$flags" -- "$2")
}

complete -o default -F _tidewire_flags tidewire-server tidewire-viewer
