# Shell functions for the scripts that keep Python environments in a cache folder.

# find_uv FOLDER: set UV, installing it in the folder if it is not on the PATH.
find_uv() {
    UV=$(command -v uv) && return
    UV=$1/uv/bin/uv
    [ -x "$UV" ] && return
    python3 -m venv "$1/uv"
    "$1/uv/bin/pip" install --quiet --disable-pip-version-check uv
}

# make_environment FOLDER PYTHON INSTALL_ARGUMENT...
make_environment() {
    local folder=$1 python=$2
    shift 2
    [ -x "$folder/bin/python" ] || "$UV" venv --quiet --python "$python" "$folder"
    "$UV" pip install --quiet --python "$folder" "$@"
}

# copy_checkout ROOT FOLDER: a package built from the copy holds nothing left over from earlier builds.
copy_checkout() {
    rm -rf "$2"
    mkdir -p "$2"
    tar -C "$1" --exclude __pycache__ -cf - LICENSE README.md pyproject.toml setup.cfg src tools | tar -C "$2" -xf -
}
