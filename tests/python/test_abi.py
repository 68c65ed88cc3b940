"""The binding's mirror of the headers, held against the C compiler."""

import ctypes
import re
import subprocess

import pytest

import barepanel
from barepanel import _abi, _errors, _prototypes

STRUCTS = {
    name: kind
    for name, kind in vars(_abi).items()
    if isinstance(kind, type) and issubclass(kind, ctypes.Structure) and name.startswith("bp_")
}
SCALARS = {
    ctypes.c_bool: "bool",
    ctypes.c_char: "char",
    ctypes.c_double: "double",
    # Types of one size are one class in ctypes. The last name wins, as it does in <stdint.h>.
    ctypes.c_longlong: "long long",
    ctypes.c_ulonglong: "unsigned long long",
    ctypes.c_long: "long",
    ctypes.c_ulong: "unsigned long",
    ctypes.c_int: "int",
    ctypes.c_uint: "unsigned",
}


@pytest.fixture(scope="module")
def headers(root):
    text = "".join(path.read_text() for path in sorted(root.glob("lib/include/barepanel/*.h")))
    return re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)


@pytest.fixture
def assert_in_c(root, tmp_path):
    """Compares {C expression: the binding's value} with what a C program prints."""

    def check(claims):
        lines = "".join(f'printf("%lld\\n", (long long)({claim}));\n' for claim in claims)
        (tmp_path / "abi.c").write_text(
            "#include <barepanel.h>\n#include <stdio.h>\n#include <string.h>\n"
            f"int main(void) {{\n{lines}}}\n"
        )
        subprocess.run(["gcc", "-I", root / "lib/include", "abi.c", "-o", "abi"], check=True)
        printed = subprocess.run(["./abi"], check=True, capture_output=True).stdout.split()
        assert dict(zip(claims, map(int, printed))) == claims

    return check


def test_structs_have_the_compilers_layout(assert_in_c):
    claims = {"sizeof(sig_atomic_t)": ctypes.sizeof(ctypes.c_int)}
    for name, struct in STRUCTS.items():
        claims[f"sizeof({name})"] = ctypes.sizeof(struct)
        for member, kind in struct._fields_:
            claims[f"offsetof({name}, {member})"] = getattr(struct, member).offset
            claims[f"sizeof((({name} *)0)->{member})"] = ctypes.sizeof(kind)
            is_double = f"_Generic((({name} *)0)->{member}, double: 1, default: 0)"
            claims[is_double] = kind is ctypes.c_double
    assert len(STRUCTS) > 20
    assert_in_c(claims)


def test_constants_have_the_compilers_values(assert_in_c):
    claims = {}
    for name, value in vars(_abi).items():
        if name.startswith("BP_") and isinstance(value, bytes):
            claims[f'strcmp({name}, "{value.decode()}")'] = 0
        elif name.startswith("BP_"):
            claims[name] = value
    for prefix, words in {
        "INTERFACE": _abi.INTERFACES,
        "MAPPING": _abi.MAPPINGS,
        "FIT": _abi.FITS,
        "PROBES": _abi.PROBE_SETS,
        "TIMING": _abi.TIMING_ROWS,
        "RECORD": _abi.RECORD_FIELDS,
    }.items():
        for value, word in enumerate(words):
            claims[f"BP_{prefix}_{word.upper().replace('-', '_')}"] = value
    claims.update({f"BP_CURSOR_{name.upper()}": bit for name, bit in _abi.SUBPIXELS.items()})
    assert_in_c(claims)


def test_every_status_has_its_exception(assert_in_c, headers):
    classes = {
        "LIMIT": barepanel.LimitError,
        "INPUT": barepanel.InputError,
        "MEMORY": barepanel.OutOfMemoryError,
        "IO": barepanel.OutputError,
        "NO_DEVICE": barepanel.NoDeviceError,
        "PERMISSION": barepanel.AccessError,
        "BUSY": barepanel.BusyError,
        "LINK": barepanel.LinkError,
        "GATEWARE": barepanel.GatewareError,
        "FIXTURE": barepanel.FixtureError,
        "PANEL": barepanel.PanelError,
        "INTERRUPTED": barepanel.AbortedError,
    }
    assert set(re.findall(r"BP_ERR_(\w+)", headers)) == set(classes)
    assert_in_c({f"BP_ERR_{name}": _errors.status_of(kind()) for name, kind in classes.items()})


def type_of(declaration):
    """From `const bp_panel *panel`, that is `bp_panel *`."""
    return re.sub(r"\bconst\b|\w+$", "", declaration.strip()).strip()


def spelt(kind):
    if kind is ctypes.c_char_p:
        return "char *"
    if issubclass(kind, ctypes._Pointer):
        return spelt(kind._type_) + "*"
    return SCALARS.get(kind, kind.__name__)


def signature_claims(name, result, parameters, kinds, enums):
    declared = [re.sub(r"\bconst\b", "", result).strip()]
    declared += [type_of(p) for p in parameters.split(",") if p.strip() != "void"]
    assert len(declared) == len(kinds), name
    claims = {}
    for place, (c_type, kind) in enumerate(zip(declared, kinds)):
        label = f"/* {name} {place} */"
        if kind is None:
            assert c_type == "void", label
        elif kind is ctypes.c_void_p:
            assert c_type in ("void *", "uint8_t *", "char *"), label
        elif issubclass(kind, ctypes._CFuncPtr):
            assert kind is getattr(_abi, c_type.rstrip(" *")), label
        elif c_type in enums:
            claims[f"{label} sizeof({c_type})"] = ctypes.sizeof(kind)
            assert kind is ctypes.c_int, label
        else:
            claims[f"{label} __builtin_types_compatible_p({c_type}, {spelt(kind)})"] = 1
    return claims


def test_functions_and_callbacks_have_the_headers_arguments(assert_in_c, headers):
    enums = re.findall(r"typedef enum (\w+)", headers)
    error = ctypes.POINTER(_abi.bp_error)
    functions = {n: (ctypes.c_int, *kinds, error) for n, kinds in _prototypes.FALLIBLE.items()}
    functions.update(_prototypes.INFALLIBLE)
    claims = {}
    for name, kinds in functions.items():
        result, parameters = re.search(rf"BP_API ([\w *]+?)\b{name}\(([^)]*)\);", headers).groups()
        assert (result.strip() == "bp_status") == (name in _prototypes.FALLIBLE), name
        claims.update(signature_claims(name, result, parameters, kinds, enums))

    callbacks = {
        **{name: rf"typedef (\w+) {name}" for name in vars(_abi) if name.endswith("_visitor")},
        "bp_meter_ask": r"typedef (\w+) bp_meter_ask",
        "qc_tell": r"(\w+) \(\*tell\)",
        "qc_confirm": r"(\w+) \(\*confirm\)",
        "run_progress": r"(\w+) \(\*progress\)",
        "run_ask": r"(\w+) \(\*ask\)",
    }
    for name, start in callbacks.items():
        kind = getattr(_abi, name)
        result, parameters = re.search(start + r"\(([^)]*)\);", headers).groups()
        kinds = (kind._restype_, *kind._argtypes_)
        claims.update(signature_claims(name, result, parameters, kinds, enums))
    assert_in_c(claims)
