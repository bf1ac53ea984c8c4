# SPDX-License-Identifier: GPL-2.0-or-later
# Reads the rows for stopping a whole line. Prints each target with the worst figure
# for it, and writes the manual's table to the file "table".

{
	keep($1 "," $2 "," $3, $4)
	least("share", $5)
	most("collisions", $9)
}

END {
	print "Kernel,Stop by,Baud,Share (%),Best (ms),Worst (ms),Silent drives (ms)" >table
	for (k = 1; k <= key_count; k++)
		print keys[k] "," two_loads(keys[k], 5) "," two_loads(keys[k], 6) "," \
			two_loads(keys[k], 7) "," two_loads(keys[k], 8) >table

	verdict("stopping a line: share, %", "share", ">=", 95)
	verdict("stopping a line: collisions in a run", "collisions", "<=", 0)
}
