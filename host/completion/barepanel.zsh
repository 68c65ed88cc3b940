#compdef barepanel
local -a found
found=(${(f)"$(${(Q)words[1]} __complete "${(@Q)words[2,CURRENT]}" 2>/dev/null)"})
compadd -M 'm:{a-zA-Z}={A-Za-z}' -a found || _files
