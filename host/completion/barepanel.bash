# shellcheck shell=bash
# Completion for bash. The program knows its own commands, options, panels and patterns.
_barepanel() {
    local word words=()
    # Bash cuts "--panel=B15" into three words.
    for word in "${COMP_WORDS[@]:1:COMP_CWORD}"; do
        [[ $word == = ]] || words+=("$word")
    done
    [[ $word != = ]] || words+=("")
    COMPREPLY=()
    while IFS= read -r word; do
        COMPREPLY+=("$(printf %q "$word")")
    done < <("$1" __complete "${words[@]}" 2>/dev/null)
}
complete -o default -F _barepanel barepanel
