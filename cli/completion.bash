# shellcheck shell=bash
# Completion for tidewirectl. Load it with: source <(tidewirectl completion)

_tidewirectl() {
    local program=${COMP_WORDS[0]/#\~\//$HOME/}
    mapfile -t COMPREPLY < <("$program" --complete "${COMP_LINE:0:COMP_POINT}" 2>/dev/null)
    if [[ ${COMPREPLY[0]-} == *= ]]; then
        compopt -o nospace 2>/dev/null || true
    fi
}

complete -o default -F _tidewirectl tidewirectl
