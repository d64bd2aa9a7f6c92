#!/bin/sh
# wheel.sh [PYTHON]: builds the wheel from the source archive, installs it in a new environment, and
# runs the module's tests there. It needs no package index. It compiles the library once more, so
# CI runs it and CTest does not.
set -eu
python=${1:-python3}
root=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
unset PYTHONPATH TATEFGLM_LIBRARY

"$python" -m build --no-isolation --sdist --outdir dist "$root" >log 2>&1 || { cat log; exit 1; }
mkdir source
tar -xf dist/*.tar.gz -C source --strip-components 1

# A Python with a FLINT of its own builds on that one, and the next build has forgotten it.
"$python" -m venv --system-site-packages other
mkdir other/include/flint
echo '#error the other FLINT' >other/include/flint/flint.h
other/bin/pip wheel --no-index --no-build-isolation ./source >log 2>&1 || true
grep -q 'the other FLINT' log || { cat log; echo "pip passed over its Python's FLINT"; exit 1; }

"$python" -m build --no-isolation --wheel --outdir dist source >log 2>&1 || { cat log; exit 1; }
"$python" -m venv environment
environment/bin/pip install --quiet --no-index dist/tatefglm-*-py3-none-*.whl
environment/bin/python "$root/tests/python/test_module.py"
environment/bin/python -c '
import pathlib, tatefglm
package = pathlib.Path(tatefglm.__file__).parent
assert f"{package}/libtatefglm" in open("/proc/self/maps").read()
assert (package / "py.typed").exists() and (package / "_sage" / "target.py").exists()'
