"""Choose the dependencies, so that an installation never writes over an existing SageMath."""

import os
import site
import sys
import sysconfig
from importlib.metadata import distributions

from setuptools import setup

# SageMath has the other libraries already, and installing Numba could replace its NumPy.
BESIDE_SAGEMATH = ["tqdm>=4.58"]
NOT_AN_INTEL_MAC = 'sys_platform != "darwin" or platform_machine != "x86_64"'
WITHOUT_SAGEMATH = [
    "passagemath-standard>=10.8",
    "passagemath-bliss>=10.8",
    "cysignals>=1.11",
    "gmpy2>=2.1",
    f"llvmlite>=0.44; {NOT_AN_INTEL_MAC}",
    f"numba>=0.61; {NOT_AN_INTEL_MAC}",
    "numpy>=1.24",
    "scipy>=1.10",
    *BESIDE_SAGEMATH,
]

# pip's usual isolation hides these folders from sys.path, but they are still those of the target.
folders = [sysconfig.get_path("purelib"), *site.getsitepackages()]
is_usual = "pip-build-env" in os.environ.get("PYTHONPATH", "") and "pip-build-env" not in sys.prefix
if not is_usual:
    # uv, and pip with venv-isolation, build in an environment of their own on the target's Python.
    folders += site.getsitepackages([sys.base_prefix])
has_sagemath = any(
    any(distributions(name=name, path=folders)) for name in ("sagemath", "sagemath-standard")
)
setup(install_requires=BESIDE_SAGEMATH if has_sagemath else WITHOUT_SAGEMATH)
