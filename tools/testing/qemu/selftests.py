# SPDX-License-Identifier: GPL-2.0-only
"""Runs the kselftests on QEMU's virt machine, against simulated GPIO chips."""

from pathlib import Path

from . import guest, ktap, machine
from .debian import Kernel
from .host import BUILD, ROOT, chosen, progress, run

SOURCES = ROOT / "tools/testing/selftests"
FOLDER = BUILD / "selftests"
BOARD = ("-cpu", "cortex-a53", "-smp", "2", "-m", "512")

# Red zones and poison in the kernel's heap catch overruns and use after free.
ARGUMENTS = "slub_debug=FZP printk.devkmsg=on"


def build(harness: Path) -> list[Path]:
    progress("building the selftests")
    return [guest.compile_program(FOLDER / "bin" / source.stem,
                                  "-D_GNU_SOURCE", "-isystem", harness,
                                  source, SOURCES / "rig.c")
            for source in chosen(SOURCES.glob("*_test.c"))]


def _device_tree(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    tree, overlay = folder / "virt.dtb", folder / "virt.dtbo"
    run(machine.QEMU, "-M", "virt,dumpdtb=virt.dtb", *BOARD, "-nic", "none",
        "-display", "none", cwd=folder)
    parts = (SOURCES / "virt-overlay.dts", *sorted(SOURCES.glob("nodes/*")))
    source = run("cc", "-E", "-P", "-undef", "-x", "assembler-with-cpp", "-",
                 stdin="".join(f'#include "{part}"\n' for part in parts))
    run("dtc", "-q", "-I", "dts", "-O", "dtb", "-o", overlay, stdin=source)
    run("fdtoverlay", "-i", tree, "-o", tree, overlay)
    return tree


def boot(kernel: Kernel, folder: Path, script: str,
         files: list[Path]) -> list[str]:
    def on_line(line: str) -> None:
        if line.startswith(("ok ", "not ok ")):
            progress(f"Linux {kernel.series}: {line}")

    return machine.boot(
        kernel, ["-M", "virt", *BOARD, "-dtb", _device_tree(folder)],
        guest.pack_initramfs(kernel, folder, script, files), ARGUMENTS,
        on_line)


def run_on(kernel: Kernel, files: list[Path]) -> list[ktap.Result]:
    name = f"Linux {kernel.series}"
    progress(f"booting {name} for the selftests")
    lines = boot(kernel, FOLDER / kernel.series,
                 (SOURCES / "run.sh").read_text(), files)
    faults = machine.faults(lines)
    return [*ktap.parse(name, lines),
            ktap.Result(f"{name}: no warning, breach or hang", not faults,
                        "\n".join((*lines[-20:], "", *faults)))]
