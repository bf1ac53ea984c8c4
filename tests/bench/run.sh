#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# run.sh [--update | [--kernels 'FLAVOUR...'] [--rows REGEX]]: run the benchmark,
# and report on its targets. REGEX picks rows by their arguments in guest.sh.
# --update also puts the tables and the plot into the manual.
set -euo pipefail
. "$(dirname "$0")/../qemu/common.sh"

bench=$top/tests/bench
flavours=(rt 6.12 stock)
rows='' update='' partial=''
while [ $# -gt 0 ]; do
	case $1 in
	--update) update=1 ;;
	--kernels) read -ra flavours <<<"${2:?--kernels needs a list}" && partial=1 && shift ;;
	--rows) rows=${2:?--rows needs a pattern} partial=1 && shift ;;
	*) die "usage: run.sh [--update | [--kernels 'FLAVOUR...'] [--rows REGEX]]" ;;
	esac
	shift
done
[ -z "$update" ] || [ -z "$partial" ] || die "the manual takes only a whole run"

# gather TAG: the rows with that tag, each with its kernel in the tag's place.
gather()
{
	for flavour in "${flavours[@]}"; do
		kernel=$(cut -d. -f1,2 "$("$top/tests/qemu/kernel.sh" "$flavour")/release")
		[ "$flavour" != rt ] || kernel+=' RT'
		sed -n "s/^$1,/$kernel,/p" "$flavour.log"
	done | sort -s -t, -k1,1V
}

# show TABLE: in columns, if it has more than a heading.
show()
{
	awk -F, 'NR == FNR { for (i = 1; i <= NF; i++) if (length($i) > w[i]) w[i] = length($i); next }
		NR > 2 { for (i = 1; i <= NF; i++) printf "%" w[i] "s%s", $i, i < NF ? "  " : "\n" }' \
		"$1" "$1"
}

mkdir -p "$out/bench"
cd "$out/bench"
{ printf 'rows=%q\n' "$rows" && cat "$bench/guest.sh"; } >guest.sh

[ -n "$partial" ] || say "Measuring; this takes about 10 minutes"
printf '%s\n' "${flavours[@]}" | xargs -P "$(nproc)" -I{} \
	sh -c "'$top/tests/qemu/guest.sh' guest.sh {} >{}.log" ||
	die "a guest failed; its console is in $out/bench"

gather row >rows.csv
gather fault >faults.csv
gather stop >stop.csv
gather reads >reads.csv
grep -q . {rows,faults,stop,reads}.csv || die "no row matches '$rows'"
{
	awk -v table=benchmark.csv -v bars=bars -f "$bench/verdict.awk" -f "$bench/report.awk" rows.csv
	awk -v table=benchmark-faults.csv -f "$bench/verdict.awk" -f "$bench/faults.awk" faults.csv
	awk -v table=benchmark-stop.csv -f "$bench/verdict.awk" -f "$bench/stop.awk" stop.csv
	awk -v table=benchmark-reads.csv -f "$bench/verdict.awk" -f "$bench/reads.awk" reads.csv
} >verdicts

echo "Each figure is idle / hogs / mixed."
show benchmark.csv
show benchmark-faults.csv
show benchmark-stop.csv
cat verdicts
[ -n "$partial" ] || gnuplot "$bench/plot.gp"
[ -z "$update" ] || cp benchmark.{csv,svg} benchmark-{faults,stop,reads}.csv "$top/Documentation/"
