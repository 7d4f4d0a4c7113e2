# Prints a page's commands for manual.sh, and adds a line to the file "tally" for each, whether it is to run or not.

function reasonToLeaveOut(command,    start) {
    for (start in reasons)
        if (start == "" || index(command, start) == 1)
            return reasons[start]
    return ""
}

function forgetMarks() {
    split("", reasons)
    file = ""
}

/^ *```/ {
    inside = !inside
    language = inside ? substr($1, 4) : ""
    if (!inside)
        forgetMarks()
    next
}

inside && file != "" {
    print >(folder "/" file)
    next
}

language == "sh" && NF {
    sub(/^ +/, "")
    command = command $0
    if (sub(/\\$/, "", command))
        next
    reason = reasonToLeaveOut(command)
    if (reason == "") {
        print command
        print "run" >>tally
    } else {
        print "not run: " FILENAME ":" FNR ": " reason >>tally
    }
    command = ""
    next
}

(inside || /^    /) && /^ *(\$ )?(\.\/cloister|cloister|mvn|bench\/run) / {
    print FILENAME ":" FNR ": this command is outside an sh block, so nothing tests it" >"/dev/stderr"
    exit 1
}

/^<!-- file: .* -->$/ {
    file = $3
    next
}

/^<!-- not run( \(.*\))?: .+ -->$/ {
    mark = substr($0, length("<!-- not run") + 1)
    sub(/ -->$/, "", mark)
    colon = index(mark, ": ")
    reasons[colon > 1 ? substr(mark, 3, colon - 4) : ""] = substr(mark, colon + 2)
    next
}

!inside && NF {
    forgetMarks()
}
