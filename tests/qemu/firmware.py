#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0-only
"""firmware.py TREE OVERLAY [PARAMETER[=VALUE]...]

Apply an overlay to the file TREE as a Raspberry Pi's firmware does for a
dtoverlay line. It knows the kinds of parameter that our overlays use, from
Raspberry Pi's documentation, and leaves the merging to libfdt.
"""

import re
import sys

import libfdt

ROOM = 65536
TRUTH = {"on": 1, "yes": 1, "true": 1, "off": 0, "no": 0, "false": 0}


def load(path):
    with open(path, "rb") as file:
        tree = libfdt.Fdt(file.read())
    tree.resize(tree.totalsize() + ROOM)
    return tree


def properties(tree, path):
    offset = tree.first_property_offset(tree.path_offset(path))
    while offset >= 0:
        yield tree.get_property_by_offset(offset)
        offset = tree.next_property_offset(offset, libfdt.QUIET_NOTFOUND)


def path_of(tree, node):
    if node == 0:
        return ""
    return f"{path_of(tree, tree.parent_offset(node))}/{tree.get_name(node)}"


def put_cell(tree, node, name, offset, number):
    old = tree.getprop(node, name, libfdt.QUIET_NOTFOUND)
    value = bytearray() if isinstance(old, int) else bytearray(old)
    value = value.ljust(offset + 4, b"\0")
    value[offset:offset + 4] = number.to_bytes(4, "big")
    tree.setprop(node, name, bytes(value))


def resolve_labels(base, overlay):
    """First, because a parameter may move or delete a reference."""
    symbols = base.path_offset("/__symbols__")
    for label in list(properties(overlay, "/__fixups__")):
        path = base.getprop(symbols, label.name).as_str()
        phandle = base.get_phandle(base.path_offset(path))
        for place in bytes(label).decode().rstrip("\0").split("\0"):
            path, name, offset = place.split(":")
            put_cell(overlay, overlay.path_offset(path), name, int(offset),
                     phandle)
    for unused in "/__fixups__", "/__symbols__":
        overlay.del_node(overlay.path_offset(unused))


def rename(overlay, path, name):
    """The list of the overlay's own references mirrors its nodes."""
    for copy in path, "/__local_fixups__" + path:
        node = overlay.path_offset(copy, libfdt.QUIET_NOTFOUND)
        if node >= 0:
            overlay.set_name(node, name)


def as_number(value):
    return TRUTH[value] if value in TRUTH else int(value, 0)


def switch_fragments(overlay, switches, value):
    for sign, fragment in re.findall(r"([-+=!])(\d+)", switches):
        on = sign == "+"
        if sign in "=!":
            on = bool(as_number(value)) == (sign == "=")
        names = ["__overlay__", "__dormant__"]
        rename(overlay, f"/fragment@{fragment}/{names[on]}", names[not on])


def set_property(overlay, phandle, target, value):
    node = overlay.node_offset_by_phandle(phandle)
    path = path_of(overlay, node)
    name, _, offset = target.partition(":")
    if name == "name":
        rename(overlay, path, value)
    elif name.endswith("?") and as_number(value):
        overlay.setprop(node, name[:-1], b"")
    elif name.endswith("?"):
        overlay.delprop(node, name[:-1], libfdt.QUIET_NOTFOUND)
    elif name == "status" and value != "okay":
        status = "okay" if as_number(value) else "disabled"
        overlay.setprop_str(node, name, status)
    elif not offset:
        overlay.setprop_str(node, name, value)
    elif name == "reg":
        if overlay.getprop(node, name, libfdt.QUIET_NOTFOUND) != -1:
            put_cell(overlay, node, name, 0, as_number(value))
        stem = overlay.get_name(node).partition("@")[0]
        rename(overlay, path, f"{stem}@{as_number(value):x}")
    else:
        put_cell(overlay, node, name, int(offset), as_number(value))


def apply_parameter(overlay, name, given):
    """A parameter is a list of phandles, each with a string after it."""
    rest = bytes(overlay.getprop(overlay.path_offset("/__overrides__"), name))
    while rest:
        phandle = int.from_bytes(rest[:4], "big")
        text, _, rest = rest[4:].partition(b"\0")
        if not phandle:
            switch_fragments(overlay, text.decode(), given)
            continue
        target, fixed, value = text.decode().partition("=")
        if fixed and not value:
            value, rest = str(int.from_bytes(rest[:4], "big")), rest[4:]
        set_property(overlay, phandle, target, value if fixed else given)


def drop_fragment_phandles(overlay):
    """Only parameters use them, and they would replace their targets' own."""
    fragment = overlay.first_subnode(0)
    while fragment >= 0:
        body = overlay.subnode_offset(fragment, "__overlay__",
                                      libfdt.QUIET_NOTFOUND)
        if body >= 0:
            overlay.delprop(body, "phandle", libfdt.QUIET_NOTFOUND)
        fragment = overlay.next_subnode(fragment, libfdt.QUIET_NOTFOUND)


def main(tree_path, overlay_path, *parameters):
    base, overlay = load(tree_path), load(overlay_path)
    resolve_labels(base, overlay)
    for parameter in parameters:
        name, _, value = parameter.partition("=")
        apply_parameter(overlay, name, value or "on")
    drop_fragment_phandles(overlay)
    libfdt.check_err(libfdt.fdt_overlay_apply(base._fdt, overlay._fdt))
    base.pack()
    with open(tree_path, "wb") as file:
        file.write(base.as_bytearray())


main(*sys.argv[1:])
