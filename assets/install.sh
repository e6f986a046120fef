#!/bin/sh
# Installs rectunion for this user on Linux: the program in ~/.local/bin, an entry in the desktop's
# menu, and the file type that lets a double click open a .rects document.
#
# usage: install.sh [PROGRAM], by default the rectunion beside this script
set -eu
here=$(dirname "$0")
program=$HOME/.local/bin/rectunion
data=${XDG_DATA_HOME:-$HOME/.local/share}

install -D "${1:-$here/rectunion}" "$program"
install -Dm644 "$here/rectunion.svg" "$data/icons/hicolor/scalable/apps/rectunion.svg"
install -Dm644 "$here/rectunion.xml" "$data/mime/packages/rectunion.xml"
mkdir -p "$data/applications"
# The desktop may not have ~/.local/bin on its path until the next login.
{
    grep -v '^Exec=' "$here/rectunion.desktop"
    printf 'Exec="%s" %%f\n' "$program"
} >"$data/applications/rectunion.desktop"
echo "Installed $program. The commands need $HOME/.local/bin on your PATH."
if update-mime-database "$data/mime" && update-desktop-database "$data/applications"; then
    echo "Rectunion is in the desktop's menu, and opens .rects files."
else
    echo "For a double click to work, install shared-mime-info and desktop-file-utils, and run this again." >&2
    exit 1
fi
