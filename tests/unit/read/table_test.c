#include "read/expect.h"

#include <criterion/criterion.h>

// clang-format off
Test(table, separators) {
    EXPECT_READ(
        {"1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1", ROWS},
        {"1,1,0,0\n0,1,1,0\n0,0,1,0\n1,0,1,1\n", ROWS},
        {"1100\n0110\n0010\n1011\n", ROWS},
        {"1\t1\t0\t0\n0\t1\t1\t0\n0\t0\t1\t0\n1\t0\t1\t1\n", ROWS},
        {"1;1;0;0\n0;1;1;0\n0;0;1;0\n1;0;1;1\n", ROWS},
        {"1, 1, 0, 0\n0, 1, 1, 0\n0, 0, 1, 0\n1, 0, 1, 1\n", ROWS},
        {"1 1 0 0\r\n0 1 1 0\r\n0 0 1 0\r\n1 0 1 1\r\n", ROWS},
        {"1 1 0 0\r0 1 1 0\r0 0 1 0\r1 0 1 1\r", ROWS},
        {"1 1 0 0;\n0 1 1 0;\n0 0 1 0;\n1 0 1 1;\n", ROWS},
        {"1,1,0,0,\n0,1,1,0,\n0,0,1,0,\n1,0,1,1,\n", ROWS},
        {"1 1 0 0\n\n0 1 1 0\n\n0 0 1 0\n\n1 0 1 1\n\n", ROWS},
        {"1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"１ 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"\033[1;32m1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n\033[0m", ROWS},
        {"1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1", ROWS},
        {"1100;0110;0010;1011", ROWS},
        {"| 1 | 1 | 0 | 0 |\n| 0 | 1 | 1 | 0 |\n| 0 | 0 | 1 | 0 |\n| 1 | 0 | 1 | 1 |\n", ROWS},
        {"1 1 | 0 0\n0 1 | 1 0\n----+----\n0 0 | 1 0\n1 0 | 1 1\n", ROWS},
        {"(1,1,0,0)\n(0,1,1,0)\n(0,0,1,0)\n(1,0,1,1)\n", ROWS},
        {"1 & 1 & 0 & 0 \\\\\n0 & 1 & 1 & 0 \\\\\n0 & 0 & 1 & 0 \\\\\n1 & 0 & 1 & 1 \\\\\n", ROWS},
        {"\t1 1 0 0\n0 1 1 0\n  0 0 1 0\n1 0 1 1\n", ROWS},
        {"```\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n```\n", ROWS},
        {"1100 0110\n0010_1011\n", "11000110/00101011"},
        {"1 0 1\n", "101"},
        {"1", "1"},
        {"1\n0\n1\n", "1/0/1"});
}

Test(table, spreadsheets) {
    EXPECT_READ(
        {"sep=;\n1;1;0;0\n0;1;1;0\n0;0;1;0\n1;0;1;1\n;;;\n", ROWS},
        {"\"1\",\"1\",\"0\",\"0\"\n\"0\",\"1\",\"1\",\"0\"\n\"0\",\"0\",\"1\",\"0\"\n"
         "\"1\",\"0\",\"1\",\"1\"\n", ROWS},
        {",1,1,0,0,,\n,0,1,1,0,,\n,0,0,1,0,,\n,1,0,1,1,,\n", ROWS},
        {"1,00;1,00;0,00;0,00\n0,00;1,00;1,00;0,00\n0,00;0,00;1,00;0,00\n1,00;0,00;1,00;1,00\n", ROWS},
        {"\"1,0\",\"1,0\",\"0,0\",\"0,0\"\n\"0,0\",\"1,0\",\"1,0\",\"0,0\"\n"
         "\"0,0\",\"0,0\",\"1,0\",\"0,0\"\n\"1,0\",\"0,0\",\"1,0\",\"1,0\"\n", ROWS},
        {"TRUE,TRUE,FALSE,FALSE\nFALSE,TRUE,TRUE,FALSE\nFALSE,FALSE,TRUE,FALSE\n"
         "TRUE,FALSE,TRUE,TRUE\n", ROWS},
        {"x0,x1,x2,x3\n1,1,0,0\n0,1,1,0\n0,0,1,0\n1,0,1,1\n", ROWS},
        {"a,b,c,d\n1,1,0,0\n0,1,1,0\n0,0,1,0\n1,0,1,1\n", ROWS},
        {",x0,x1,x2,x3\ny0,1,1,0,0\ny1,0,1,1,0\ny2,0,0,1,0\ny3,1,0,1,1\n", ROWS},
        {",0,1,2,3\n0,1,1,0,0\n1,0,1,1,0\n2,0,0,1,0\n3,1,0,1,1\n", ROWS},
        {"0,1,2,3\n1,1,0,0\n0,1,1,0\n0,0,1,0\n1,0,1,1\n", ROWS},
        {"\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,1,0,0\n\"2\",0,1,1,0\n\"3\",0,0,1,0\n"
         "\"4\",1,0,1,1\n", ROWS},
        {"row 0: [1,1,0,0]\nrow 1: [0,1,1,0]\nrow 2: [0,0,1,0]\nrow 3: [1,0,1,1]\n", ROWS},
        {"'1100\n'0110\n'0010\n'1011\n", ROWS});
}

Test(table, sizes_and_titles) {
    EXPECT_READ(
        {"1\n4 4\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"4 4\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"4 4\n1100\n0110\n0010\n1011\n", ROWS},
        {"4\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"(4, 4)\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"4 4\n[1 1 0 0]\n[0 1 1 0]\n[0 0 1 0]\n[1 0 1 1]\n", ROWS},
        {"1\n1 1\n1\n", "1"},
        {"2 3\n1 0 1\n0 1 1\n", "101/011"},
        {"10 10\n1000000000\n0100000000\n0010000000\n0001000000\n0000100000\n0000010000\n"
         "0000001000\n0000000100\n0000000010\n0000000001\n",
         "1000000000/0100000000/0010000000/0001000000/0000100000/0000010000/0000001000/0000000100/0000000010/0000000001"},
        {"Round 1\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"CNOT 32\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"SHA256 SHA512\n1 0 1\n1 1 0\n", "101/110"},
        {"M1 =\n\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"Größe 4x4, 2021-10-01\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"Table 1: the layer [3]\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\nTotal ones: 8\n", ROWS},
        {"# a\n// b\n% c\n/* d\n 1 1 */\n1 1 0 0 # e\n0 1 1 0\n# f\n0 0 1 0\n1 0 1 1\n", ROWS},
        {"1 1 0 0\n0 1 1 0\n\n0 0 1 0\n1 0 1 1\n", ROWS});
}

Test(table, what_programs_print) {
    EXPECT_READ(
        {"M =\n\n  4×4 logical array\n\n1   1   0   0\n0   1   1   0\n0   0   1   0\n1   0   1   1\n", ROWS},
        {"4×4 Matrix{Int64}:\n 1 1 0 0\n 0 1 1 0\n 0 0 1 0\n 1 0 1 1\n", ROWS},
        {"4×4 SparseMatrixCSC{Bool, Int64} with 8 stored entries:\n1 1 ⋅ ⋅\n⋅ 1 1 ⋅\n⋅ ⋅ 1 ⋅\n"
         "1 ⋅ 1 1\n", ROWS},
        {"1 1 . .\n. 1 1 .\n. . 1 .\n1 . 1 1\n", ROWS},
        {"1.000e+00 1.000e+00 0.000e+00 0\n0.000e+00 1.000e+00 1.000e+00 0\n"
         "0.000e+00 0.000e+00 1.000e+00 0\n1.000e+00 0.000e+00 1.000e+00 1.000e+00\n", ROWS},
        {"M =\n\n  Columns 1 through 3\n\n 1 1 0\n 0 1 1\n 0 0 1\n 1 0 1\n\n  Column 4\n\n 0\n 0\n"
         " 0\n 1\n", ROWS},
        {" Columns 1 and 2:\n\n 1 1\n 0 1\n 0 0\n 1 0\n\n Columns 3 and 4:\n\n 0 0\n 1 0\n 1 0\n"
         " 1 1\n", ROWS},
        {"     [,1] [,2] [,3] [,4]\n[1,]  1 1 0 0\n[2,]  0 1 1 0\n[3,]  0 0 1 0\n[4,]  1 0 1 1\n", ROWS},
        {"     [,1] [,2] [,3]\n[1,] 1 1 0\n[2,] 0 1 1\n[3,] 0 0 1\n[4,] 1 0 1\n     [,4]\n[1,] 0\n"
         "[2,] 0\n[3,] 0\n[4,] 1\n", ROWS},
        {"   0  1  2  3\n0  1 1 0 0\n1  0 1 1 0\n2  0 0 1 0\n3  1 0 1 1\n\n[4 rows x 4 columns]\n", ROWS});
}

Test(table, refuses_what_is_not_clear) {
    EXPECT_REFUSED(XS_INVALID_MATRIX,
        {"", "empty"},
        {"hello\n", "No rows"},
        {"1 1 0\n0 1\n1 1 1\n", "Line 2: row 1 (counting from 0) has 2"},
        {"1 1 0 00 1 1 00 0 1 01 0 1 1", "--data-binary"},
        {"1100011000101011", "--data-binary"},
        {"14 41 1 0 00 1 1 0", "--data-binary"},
        {"# title1 00 1", "--data-binary"},
        {"2 3 1 1\n1 2 3 1\n", "polynomial"},
        {"01 00\n00 01\n", "polynomial"},
        {"10 11\n11 10\n", "polynomial"},
        {"1 -1\n0 1\n", "\"-1\""},
        {"1 0.5\n0 1\n", "\"0.5\""},
        {"1 1e+01\n0 1\n", "\"1e+01\""},
        {"0x3\n0x6\n", "bit_order"},
        {"0b01\n0b11\n", "bit_order"},
        {"1 O 1\n0 1 1\n0 0 1\n", "\"O\" is not 0 or 1"},
        {"11O0\n0110\n", "Line 1"},
        {"1 0 1\n0 1 1\n0 0 l\n", "Line 3"},
        {"#DIV/0!;1;0\n0;1;1\n1;1;1\n", "#DIV/0!"},
        {",x0,x1,x2\ny0,NaN,0,1\ny1,0,1,1\n", "Line 2"},
        {",x0,x1,x2\ny0,NaN,0,1\ny1,0,1,1\n", "\"NaN\" is not 0 or 1"},
        {"0 1 2\n1 O 1\n0 1 1\n", "\"O\" is not 0 or 1"},
        {"row 0: 1 0 1 1\nrow 1: 0 1 l 1\n", "\"l\" is not 0 or 1"},
        {"x0,x1,x2\n1,0,\n0,1,\n", "names 3 columns"},
        {"x3 x2 x1 x0\n1100\n0110\n0010\n1011\n", "labels of the columns"},
        {"1,0;0,0;1,0\n", "mixes separators"},
        {"1,0,#N/A\n0,1,#N/A\n", "#N/A"},
        {"1,,\n,1,\n,,1\n", "Write every 0"},
        {"1\t\t\n\t1\t\n\t\t1\n", "Write every 0"},
        {"1,,1\n,1,1\n", "Write every 0"},
        {"1,1;0,1\n1,0;1,1\n", "mixes separators"},
        {"(1, 0), (1, 1)\n", "mixes separators"},
        {"x3 x2 x1 x0\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", "labels of the columns"},
        {"y3 1 1 0 0\ny2 0 1 1 0\ny1 0 0 1 0\ny0 1 0 1 1\n", "labels of the rows"},
        {"y0 1 0\ny2 1 1\n", "labels of the rows"},
        {"5 4\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n", "5 rows of 4"},
        {"2\n2 2\n1 0\n1 1\n2 2\n1 1\n0 1\n", "2 matrices"},
        {"3 3\n1 0 0\n0 1 0\n0 0 1\n3 3\n1 0 0\n", "second matrix"},
        {"1 0\n1 1\n\n1 1\n0 1\n", "Line 4: a second matrix"},
        {"A\n1 0\n1 1\nB\n1 1\n0 1\n", "second matrix"},
        {"1 0 ... 1\n0 1 ... 1\n", "left out"},
        {"1 0 1\n⋮ ⋱ ⋮\n1 1 1\n", "left out"},
        {"1 0\n1 1\nM = M.T\n", "may change"},
        {"Columns 1 and 2\n1 0\n1 1\nColumn 3\n1\n", "expected 2 rows"},
        {"Columns 3 and 4\n1 0\n1 1\n", "labels of the columns"},
        {"OPENQASM 2.0;\nqreg q[2];\n", "\"circuit\""});
}
// clang-format on

Test(table, says_what_it_skipped) {
    expect_note(",x0,x1\ny0,1,0\ny1,1,1\n", "label");
    expect_note("l O\n1 1\n", "Line 1 was taken as a title");
    expect_note("1;0;\n0;1;\n1;1;\n", "empty in every row");
    expect_note("1,,0\n1,,1\n", "empty in every row");
    expect_note("1 0\n1 1\nThe end\n", "line 3");
}
