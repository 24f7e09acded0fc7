"""Starts the bezout that was installed with this file, whether or not its folder is on the path."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

prefix = Path(__file__).parents[4]
folders = [str(prefix / "bin"), str(prefix / "Scripts"), sysconfig.get_path("scripts"), *os.get_exec_path()]
program = shutil.which("bezout", path=os.pathsep.join(folders))
if program is None:
    sys.exit("the command bezout is missing; install its wheel again")
if os.name == "posix":
    os.execv(program, [program, *sys.argv[1:]])
sys.exit(subprocess.call([program, *sys.argv[1:]]))
