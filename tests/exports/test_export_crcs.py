"""A CRC's exported C and Verilog give its catalogue check value."""
from dataclasses import dataclass

import pytest
from export_tools import c_function, run_c, run_verilog

MESSAGE = b"123456789"


@dataclass
class Crc:
    width: int
    polynomial: int
    initial: int  # as the register holds it
    reflected: bool
    final_xor: int
    check: int


# Names and values as in Greg Cook's catalogue of parametrised CRC algorithms.
CATALOGUE = {
    "CRC-5/USB": Crc(5, 0x05, 0x1F, True, 0x1F, 0x19),
    "CRC-7/MMC": Crc(7, 0x09, 0, False, 0, 0x75),
    "CRC-8/SMBUS": Crc(8, 0x07, 0, False, 0, 0xF4),
    "CRC-16/ARC": Crc(16, 0x8005, 0, True, 0, 0xBB3D),
    "CRC-16/IBM-3740": Crc(16, 0x1021, 0xFFFF, False, 0, 0x29B1),
    "CRC-32/ISO-HDLC": Crc(32, 0x04C11DB7, 2**32 - 1, True, 2**32 - 1, 0xCBF43926),
    "CRC-32/BZIP2": Crc(32, 0x04C11DB7, 2**32 - 1, False, 2**32 - 1, 0xFC891918),
    "CRC-32/ISCSI": Crc(32, 0x1EDC6F41, 2**32 - 1, True, 2**32 - 1, 0xE3069283),
    "CRC-64/XZ": Crc(64, 0x42F0E1EBA9EA3693, 2**64 - 1, True, 2**64 - 1, 0x995DC9BBDF1939FA),
}
CASES = [(name, 8) for name in CATALOGUE] + [("CRC-32/ISO-HDLC", 24), ("CRC-16/IBM-3740", 24)]


def register_from_c(text, crc, words, data_bits, folder):
    main = f"""const uint64_t words[] = {{{", ".join(map(str, words))}}};
        uint64_t x[{crc.width + data_bits}], y[{crc.width}], state = {crc.initial}u;
        for (int step = 0; step < {len(words)}; step++) {{
            for (int i = 0; i < {crc.width}; i++) x[i] = state >> i & 1;
            for (int i = 0; i < {data_bits}; i++) x[{crc.width} + i] = words[step] >> i & 1;
            {c_function(text)[0]}(x, y);
            state = 0;
            for (int i = 0; i < {crc.width}; i++) state |= y[i] << i;
        }}
        printf("%llx", (unsigned long long)state);"""
    return int(run_c(text, main, folder), 16)


def register_from_verilog(text, crc, words, data_bits, folder):
    states = [f"{crc.width}'d{crc.initial}"] + ["y"] * len(words)
    steps = "".join(f"x = {{{data_bits}'d{word}, {state}}}; #1;" for word, state in zip(words, states))
    return int(run_verilog(text, steps + '$display("%h", y);', folder), 16)


@pytest.mark.parametrize(("name", "data_bits"), CASES)
def test_a_crc_gives_its_check_value(daemon, tmp_path, name, data_bits):
    crc, size = CATALOGUE[name], data_bits // 8
    order = "little" if crc.reflected else "big"
    words = [int.from_bytes(MESSAGE[at:at + size], order) for at in range(0, len(MESSAGE), size)]
    matrix = {"crc": hex(crc.polynomial), "width": crc.width, "data_bits": data_bits,
              "reflected": crc.reflected}
    job = daemon.solve(matrix, model="out-of-place", name=name)
    for format_name, register in (("c", register_from_c), ("verilog", register_from_verilog)):
        text = daemon.get(f"/v1/jobs/{job['id']}/circuit?format={format_name}").text
        assert register(text, crc, words, data_bits, tmp_path) ^ crc.final_xor == crc.check, format_name
