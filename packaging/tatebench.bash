# Bash completion for tatebench. The words come from the program's own help and lists.

# The first word of each entry under the heading that starts with $1, read from standard input.
_tatebench_section() {
    sed -n "/^$1/,/^\$/s/^  \\([^ ,][^ ,]*\\).*/\\1/p"
}

_tatebench_help() {
    "${COMP_WORDS[0]}" "$@" 2>/dev/null
}

_tatebench() {
    # Bash splits words at "=", so take them from the line itself.
    local line=${COMP_LINE:0:COMP_POINT} command=${COMP_WORDS[1]} words
    local word=${line##* } before=${line% *}
    before=${before%"${before##*[! ]}"}
    before=${before##* }
    if [[ $word == --*=* ]]; then
        before=${word%%=*}
        word=${word#*=}
    fi
    if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
        words="$(_tatebench_help --help | _tatebench_section Commands) --help --version"
    elif [[ $before == --use ]]; then
        words=$(_tatebench_help list | _tatebench_section Strategies)
    elif [[ $before == --order ]]; then
        words="lex deglex degrevlex"
    elif [[ $before == --format && $command == points ]]; then
        words="table json"
    elif [[ $before == --format ]]; then
        words=$(_tatebench_help "$command" --help | grep -e '^  --format' |
            grep -owE 'tate|ms|table|text|json|sage|markdown|junit' | sort -u)
    elif [[ $word == -* ]]; then
        words="$(_tatebench_help "$command" --help | _tatebench_section Options) --help"
    elif [[ $before == stage ]]; then
        words="basis interreduce matrices slopes saturate lift"
    elif [[ $before == generate ]]; then
        words=$(_tatebench_help list | _tatebench_section Families)
    elif [[ $before == run || ($command == track && $before == *..*) ]]; then
        words=$(_tatebench_help list | _tatebench_section Experiments)
    fi
    # With no match, bash completes file names.
    mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
    [[ $word != *=* || $COMP_WORDBREAKS != *=* ]] || COMPREPLY=("${COMPREPLY[@]#*=}")
}

complete -o default -F _tatebench tatebench
