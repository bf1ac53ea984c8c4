# SPDX-License-Identifier: GPL-2.0-or-later

"""Sphinx settings, and what makes the pages read as manual pages."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import docname_join

project: str = "n_uss"
html_show_copyright: bool = False
highlight_language: str = "none"

# tools/Makefile reads the names and sections from these lines.
man_pages: list[tuple[str, str, str, list[str], int]] = [
    ("ussctl", "ussctl", "command and watch drives on a USS line", [], 1),
    ("motor", "ussctl-run", "run and stop a motor, and clear its faults", [], 1),
    ("roster", "ussctl-drives", "let a line remember its drives", [], 1),
    ("log", "ussctl-log", "record drives' values as CSV", [], 1),
    ("backup", "ussctl-backup", "save, compare and restore a drive's parameters", [], 1),
    ("monitor", "ussctl-monitor", "watch and decode USS telegrams", [], 1),
    ("troubleshooting", "ussctl-detect", "find out why a drive is silent", [], 1),
    ("mqtt", "uss-mqtt", "publish values of USS drives to an MQTT broker", [], 1),
    ("profibus", "uss-dp", "PROFIBUS-DP master for MICROMASTER 4 drives", [], 1),
    ("simulator", "uss-sim", "simulated USS drives", [], 1),
    ("library", "libuss", "library for drives that speak USS", [], 3),
    ("python", "uss-python", "drives that speak USS, from Python", [], 3),
    ("device", "uss", "the device of a USS line", [], 4),
    ("profiles", "uss-profile", "description of a drive family", [], 5),
    ("safety", "uss-safety", "what to know before n_uss talks to a drive", [], 7),
    ("install", "uss-install", "install and upgrade n_uss", [], 7),
    ("boot", "uss-setup", "bring USS lines up at boot", [], 7),
    ("formats", "uss-formats", "backups, captures and JSON of ussctl", [], 7),
    ("commissioning", "uss-commissioning", "from an unknown drive to a running motor", [], 7),
    ("protocol", "uss-protocol", "the USS protocol and its words", [], 7),
    ("line", "uss-line", "ports, timing and counters of a USS line", [], 7),
    ("cycle", "uss-cycle", "the polling list and the fail-safe", [], 7),
    ("modes", "uss-modes", "monitor, listener and slave", [], 7),
    ("vbus", "uss-vbus", "a virtual serial line", [], 7),
    ("drives/mm4", "uss-mm4", "MICROMASTER 4 drives", [], 7),
    ("drives/masterdrives", "uss-masterdrives", "MASTERDRIVES and SIMOREG drives", [], 7),
    ("drives/sinamics", "uss-sinamics", "SINAMICS drives", [], 7),
    ("drives/baumueller", "uss-baumueller", "Baumueller drives", [], 7),
    ("drives/stoeber", "uss-stoeber", "Stoeber 4000 drives", [], 7),
    ("drives/nord", "uss-nord", "NORD drives", [], 7),
    ("drives/refusol", "uss-refusol", "REFUsol solar inverters", [], 7),
    ("drives/leybold", "uss-leybold", "Leybold TURBOVAC pumps", [], 7),
]

# For the manual pages whose text has no synopsis of its own.
synopses: dict[str, str] = {
    "mqtt": "uss-mqtt --broker HOST[:PORT] [OPTION...] ADDR:PARAM...",
    "motor": "ussctl run ADDR SPEED [OPTION...]\nussctl stop ADDR...|all [--quick|--coast]",
    "boot": "/etc/uss/ports/NAME.conf\nussctl attach --config NAME [--check]",
    "commissioning": "ussctl detect TTY --stopped\nussctl attach TTY --baud N",
    "protocol": "STX LGE ADR net... BCC",
    "line": "ussctl attach TTY --baud N [OPTION...]\nussctl config [ADDR] [OPTION...]",
    "cycle": "ussctl cycle ADDR... [--send W,W...] [--failsafe W,W...] [OPTION...]",
    "modes": "ussctl config --mode master|listen|slave",
    "vbus": "modprobe uss_vbus [lines=N] [ports=N]",
    "python": "import uss",
    "drives/mm4": "ussctl -p mm4 COMMAND",
    "drives/masterdrives": "ussctl -p masterdrives|simoreg COMMAND",
    "drives/sinamics": "ussctl -p sinamics|sinamics-g120 COMMAND",
    "drives/baumueller": "ussctl -p baumueller COMMAND",
    "drives/stoeber": "ussctl -p stoeber-fas|stoeber-fds|stoeber-sds COMMAND",
    "drives/nord": "ussctl -p nord COMMAND",
    "drives/refusol": "ussctl -p refusol COMMAND",
    "drives/leybold": "ussctl -p leybold COMMAND",
}


def section(title: str, *body: nodes.Node) -> nodes.Node:
    return nodes.section("", nodes.title(text=title), *body)


class ManualPage(SphinxPostTransform):
    """man has no links, so name the page that is meant; and keep the opening out of NAME."""

    builders = ("man",)
    default_priority = 5  # before Sphinx turns the links into plain text

    def run(self, **kwargs: Any) -> None:
        names = {source: f"{name}({number})" for source, name, _, _, number in man_pages}
        labels = self.env.domaindata["std"]["labels"]
        named = {"ussctl(1)"}
        for link in list(self.document.findall(addnodes.pending_xref)):
            if link["reftype"] == "ref":
                name = names[labels[link["reftarget"]][0]]
            else:
                name = names[docname_join(link["refdoc"], link["reftarget"])]
            named.add(name)
            text: list[nodes.Node] = [nodes.strong(text=name)]
            if link["refexplicit"]:
                text = [nodes.Text(link.astext() + " (see "), *text, nodes.Text(")")]
            link.replace_self(text)

        page = self.document.next_node(nodes.section)
        opening = [node for node in page[1:] if not isinstance(node, nodes.section)]
        if opening:
            page[1 : 1 + len(opening)] = [section("Description", *opening)]
        source = self.env.docname
        if source in synopses:
            page.insert(1, section("Synopsis", nodes.literal_block(text=synopses[source])))
        # Hyphenation would break up names, and a page break would spoil a table.
        page.insert(1, nodes.raw(text=".nh\n.ad l\n.if n .pl 1000i\n", format="manpage"))
        named.discard(names[source])
        page += section("See also", nodes.paragraph(text=", ".join(sorted(named))))


def setup(app: Sphinx) -> None:
    app.add_post_transform(ManualPage)
