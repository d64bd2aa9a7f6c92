#!/bin/sh
# in_sage.sh SAGE BUILD: runs this folder's tests inside that SageMath, on that build.
set -eu
sage=$(command -v "$1") || { echo "$1 is not installed" >&2 && exit 1; }
build=$(cd "$2" && pwd)
PATH=$build:$(cd "$(dirname "$sage")" && pwd):$PATH
PYTHONPATH=$build/python:$(cd "$(dirname "$0")" && pwd)
export PYTHONPATH PYTHONDONTWRITEBYTECODE=1

sage --version
# Versions of SageMath run a file in different ways, and a command in the same.
sage -c 'import unittest; unittest.main(None, argv=["sage", "test_sagemath", "test_sage_programs",
                                                    "test_module"])'
