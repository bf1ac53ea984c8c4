# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# What a simulated pump at address 0 has been through. Its log is $log, from the line after $mark on.

log=/tmp/drives.log
mark=0

from_now()
{
	mark=$(wc -l <"$log")
}

# seen EVENT: such as control, state or outputs; on one line.
seen()
{
	awk -v mark="$mark" -v event="$1" 'NR > mark && $4 == event { print $5 }' "$log" | xargs
}

# The control words of all telegrams, zeros too, without repeats.
words()
{
	awk -v mark="$mark" 'NR > mark && $2 $5 == "rx00" { print toupper($14 $15) }' "$log" |
		uniq | xargs
}

received()
{
	awk -v mark="$mark" 'NR > mark && $2 $5 == "rx00" { n++ } END { print n + 0 }' "$log"
}

state()
{
	sed -n 's/.* state //p' "$log" | tail -n 1
}

# undisturbed NAME WORD: since the mark it has been sent only that word, and nothing has changed.
undisturbed()
{
	expect "$1" 0 "$2//" echo "$(words)/$(seen state)/$(seen outputs)"
}
