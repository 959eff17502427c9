#!/usr/bin/env bash
# Makes a Windows Python with losscost's libraries, and a Wine to run it: set_up.sh FOLDER VENV
set -euo pipefail
folder=$(realpath --canonicalize-missing "$1")
bin=$2/bin

for program in micromamba wine x86_64-w64-mingw32-gcc; do
    if ! command -v $program >/dev/null; then
        echo "The Windows tests need $program on the PATH. See CONTRIBUTING.md." >&2
        exit 1
    fi
done

rm -rf "$folder"
mkdir -p "$folder"
micromamba create --quiet --yes --prefix "$folder/python" --platform win-64 \
    --channel conda-forge --override-channels python=3.11 >/dev/null
"$bin/uv" pip install --quiet --python "$bin/python" --python-platform windows --python-version 3.11 \
    --compile-bytecode --target "$folder/python/Lib/site-packages" \
    --constraint constraints.txt --requirement pyproject.toml pip
"$bin/python" -m compileall -qq -x 'site-packages|[/]test[/]' "$folder/python/Lib" || true

export WINEPREFIX=$folder/prefix WINEDEBUG=-all WINEDLLOVERRIDES="mscoree,mshtml="
timeout 300 wine wineboot --init </dev/null >/dev/null 2>&1
timeout 300 wine winecfg -v win10 </dev/null >/dev/null 2>&1
timeout 300 wineserver --wait
x86_64-w64-mingw32-gcc -shared "$(dirname "$0")/prng.c" -ladvapi32 \
    -o "$WINEPREFIX/drive_c/windows/system32/bcryptprimitives.dll"
