import argparse
import shutil
from pathlib import Path
from types import SimpleNamespace

import libboost_headers
import pytest

from ncx2boost._bench.validation import compiler, investigation
from ncx2boost._cli import validate as command
from ncx2boost._library.headers import DISTRIBUTION_HEADER

TOY_HEADER = """\
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <unistd.h>
namespace boost { namespace math {
template <class Real>
struct non_central_chi_squared_distribution {
    non_central_chi_squared_distribution(Real df, Real nc) : df(df), nc(nc) {}
    Real df, nc;
};
template <class Real>
Real mode(const non_central_chi_squared_distribution<Real>& d) {
    BODY
}
}}
"""


@pytest.fixture(scope="session")
def boost_188():
    return Path(libboost_headers.__file__).parent / "include"


@pytest.fixture(scope="session")
def patches():
    return Path(__file__).parents[3] / "patches"


@pytest.fixture
def toy_tree(tmp_path):
    """Makes a tree of one header, which compiles in a moment, from the body of its mode()."""

    def make(name, body='throw std::domain_error("no");'):
        header = tmp_path / name / DISTRIBUTION_HEADER
        header.parent.mkdir(parents=True)
        header.write_text(TOY_HEADER.replace("BODY", f"(void)d; {body}"))
        return tmp_path / name

    return make


@pytest.fixture
def run_command(capsys):
    def run(*words):
        parser = argparse.ArgumentParser()
        command.add_arguments(parser)
        status = command.run(parser.parse_args(map(str, words)))
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


@pytest.fixture(scope="session")
def compiled_stages():
    return {}


@pytest.fixture
def compile_once(compiled_stages, tmp_path_factory, monkeypatch):
    """Boost takes seconds to compile, so tests share the probe of a header that they share."""

    def compile_probes(toolchain, builds, cpp_type, deadline, progress):
        for build in builds:
            key = (cpp_type, (build.stage / DISTRIBUTION_HEADER).read_bytes())
            if key not in compiled_stages:
                compiler.compile_probes(toolchain, [build], cpp_type, deadline, progress)
                kept = shutil.copy(build.executable, tmp_path_factory.mktemp("probe"))
                rule = (build.stage / "probe.d").read_text()
                compiled_stages[key] = kept, rule.replace(str(build.stage), "STAGE")
            kept, rule = compiled_stages[key]
            shutil.copy(kept, build.executable)
            (build.stage / "probe.d").write_text(rule.replace("STAGE", str(build.stage)))

    monkeypatch.setattr(investigation, "compile_probes", compile_probes)
