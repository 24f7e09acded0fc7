#!/usr/bin/env python3
"""Drives the kernel with Jupyter's own client. Usage: check.py BEZOUT [options of unittest].

Needs the packages of requirements.txt. The kernel is installed in a temporary folder.
"""

import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from typing import Any

import jupyter_kernel_test
import nbformat
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager
from nbclient import NotebookClient

HERE = Path(__file__).parent
SECONDS = 60


class Protocol(jupyter_kernel_test.KernelTests):
    kernel_name = "bezout"
    language_name = "bezout"
    file_extension = ".cas"
    code_hello_world = 'print("hello, world")'
    code_stderr = "degree(X^3+1)"
    completion_samples = [{"text": "nextpri", "matches": {"nextprime"}}]
    complete_code_samples = ["1", "f(n):={ return n; }", "def f(n):\n    return n\n"]
    incomplete_code_samples = ["f(n):={", "def f(n):", '"é"+']
    invalid_code_samples = ["1+*2"]
    code_generate_error = "1/0"
    code_execute_result = [{"code": "iegcd(125,45)", "result": "[4,-11,5]"}]
    code_display_data = [{"code": "plotfunc(x^2)", "mime": "image/svg+xml"}]
    code_inspect_sample = "powmod"
    code_history_pattern = "iegcd*"
    supported_history_operations = ("tail", "range", "search")


def value_of(client: BlockingKernelClient, code: str) -> str:
    reply = client.execute("", user_expressions={"value": code}, reply=True, timeout=SECONDS)
    return str(reply["content"]["user_expressions"]["value"]["data"]["text/plain"])


class Life(unittest.TestCase):
    def live(self, **settings: str) -> None:
        manager = KernelManager(kernel_name="bezout", **settings)
        manager.start_kernel()
        self.addCleanup(manager.shutdown_kernel)
        client = manager.client()
        client.start_channels()
        self.addCleanup(client.stop_channels)
        client.wait_for_ready(SECONDS)
        client.execute('a:=41:; print("going"); while true do od')
        while client.get_iopub_msg(timeout=SECONDS)["msg_type"] != "stream":
            pass
        manager.interrupt_kernel()
        while (reply := client.get_shell_msg(timeout=SECONDS))["msg_type"] != "execute_reply":
            pass
        self.assertEqual(reply["content"]["ename"], "Interrupted")
        self.assertEqual(value_of(client, "a+1"), "42")
        manager.restart_kernel()
        self.assertEqual(value_of(client, "a+1"), "a+1")

    def test_interrupt_and_restart(self) -> None:
        self.live()

    @unittest.skipIf(os.name != "posix", "needs Unix sockets")
    def test_the_same_over_unix_sockets(self) -> None:
        self.live(transport="ipc", ip=str(Path(os.environ["JUPYTER_DATA_DIR"]) / "socket"))


def outputs(text: str) -> list[Any]:
    notebook = nbformat.reads(text, as_version=4)
    nbformat.validate(notebook)
    NotebookClient(notebook, timeout=SECONDS).execute()
    nbformat.validate(notebook)
    return [output for cell in notebook.cells for output in cell.get("outputs", [])]


def results(shown: list[Any]) -> list[str]:
    return [output.data["text/plain"] for output in shown if output.output_type == "execute_result"]


class Notebooks(unittest.TestCase):
    def test_the_tour(self) -> None:
        text = (HERE / "tour.ipynb").read_text(encoding="utf-8")
        shown = outputs(text)
        stored = [output for cell in nbformat.reads(text, 4).cells for output in cell.get("outputs", [])]
        self.assertEqual(results(shown), results(stored))
        self.assertEqual(shown[0].data["text/plain"], "193707721*761838257287")
        self.assertEqual(shown[-1].data["text/plain"], "[1,2,3]")
        self.assertTrue(any("image/svg+xml" in output.get("data", {}) for output in shown))

    def test_a_converted_lesson(self) -> None:
        command = [sys.argv[1], "--to-notebook", str(HERE.parent / "stereotyped_message.cas")]
        shown = outputs(subprocess.check_output(command, encoding="utf-8"))
        self.assertIn('"Bezout-1779!"', [output.data["text/plain"] for output in shown])


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["JUPYTER_DATA_DIR"] = folder
        subprocess.run([sys.argv[1], "--install-kernel"], check=True)
        unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
