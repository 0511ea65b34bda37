#include "read/expect.h"

#include <criterion/criterion.h>

// clang-format off
Test(brackets, python) {
    EXPECT_READ(
        {"[[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]]", ROWS},
        {"M = [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]]", ROWS},
        {"((1, 1, 0, 0), (0, 1, 1, 0), (0, 0, 1, 0), (1, 0, 1, 1))", ROWS},
        {"[(1, 1, 0, 0), (0, 1, 1, 0), (0, 0, 1, 0), (1, 0, 1, 1)]", ROWS},
        {"[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]", ROWS},
        {"['1100', '0110', '0010', '1011']", ROWS},
        {"[\"1 1 0 0\", \"0 1 1 0\", \"0 0 1 0\", \"1 0 1 1\"]", ROWS},
        {"[['1', '0'], ['1', '1']]", "10/11"},
        {"[[True, False], [True, True]]", "10/11"},
        {"M = [\n    [1, 0],  # y0\n    [1, 1],\n]\n", "10/11"},
        {"[[ True False]\n [ True  True]]", "10/11"},
        {"[[1. 0.]\n [1. 1.]]", "10/11"},
        {"[[ 1. -0.]\n [ 1.  1.]]", "10/11"},
        {"[[1 0\n  1]\n [0 1\n  1]]", "101/011"},
        {"[[1 0\n  1]]", "101"},
        {"array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]], dtype=uint8)", ROWS},
        {"np.array([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]], dtype=np.uint8) % 2", ROWS},
        {"[[np.int64(1), np.int64(0)], [np.int64(1), np.int64(1)]]", "10/11"},
        {"[[np.True_, np.False_], [np.True_, np.True_]]", "10/11"},
        {"In [10]: M\nOut[10]:\narray([[1, 0],\n       [1, 1]])\n\nIn [11]:", "10/11"},
        {">>> M\nmatrix([[1, 0],\n        [1, 1]])\n>>> ", "10/11"},
        {"import numpy as np\nM = np.array(\n    [[1, 0],\n     [1, 1]]\n)\nprint(M)\n", "10/11"},
        {"np.array([1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1]).reshape(4, 4)", ROWS},
        {"np.array([1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1]).reshape((-1, 4)).astype(int)", ROWS},
        {"np.matrix('1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1')", ROWS},
        {"GF([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]], order=2)", ROWS},
        {"tensor([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]])", ROWS},
        {"Matrix([[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]])", ROWS},
        {"⎡1  0⎤\n⎢    ⎥\n⎣1  1⎦\n", "10/11"},
        {"[[1], [0]]", "1/0"},
        {"[[1]]", "1"});
}

Test(brackets, computer_algebra) {
    EXPECT_READ(
        {"[1 1 0 0]\n[0 1 1 0]\n[0 0 1 0]\n[1 0 1 1]\n", ROWS},
        {"[1 1 0 0][0 1 1 0][0 0 1 0][1 0 1 1]", ROWS},
        {"sage: M\n[1 1 0 0]\n[0 1 1 0]\n[0 0 1 0]\n[1 0 1 1]\nsage: ", ROWS},
        {"4 x 4 dense matrix over Finite Field of size 2\n[1 1 0 0]\n[0 1 1 0]\n[0 0 1 0]\n"
         "[1 0 1 1]\n", ROWS},
        {"[1 1|0 0]\n[0 1|1 0]\n[---+---]\n[0 0|1 0]\n[1 0|1 1]\n", ROWS},
        {"[1100]\n[0110]\n[0010]\n[1011]\n", ROWS},
        {"[1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 \n"
         "    1]\n"
         "[0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 0 1 \n"
         "    1]\n",
         "10101010101010101010101010101010101010101/01010101010101010101010101010101010101011"},
        {"F2 = GF(2)\nM = matrix(F2, [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]])", ROWS},
        {"M = matrix(GF(2), 4, 4, [1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1])", ROWS},
        {"M := Matrix(GF(2), 4, [1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1]);", ROWS},
        {"Matrix(GF(2), 2, 3, [1,0,1,\n0,1,1])", "101/011"},
        {"Matrix(4, 4, [[1, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 0], [1, 0, 1, 1]], datatype = integer):", ROWS},
        {"{{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}}", ROWS},
        {"m = {{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}} // MatrixForm", ROWS},
        {"(* the layer *)\nOut[1]= {{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}}", ROWS},
        {"MatrixForm[{{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}}]", ROWS},
        {"[ [ Z(2)^0, 0*Z(2) ], [ Z(2)^0, Z(2)^0 ] ]", "10/11"},
        {"[Mod(1, 2), Mod(0, 2); Mod(1, 2), Mod(1, 2)]", "10/11"},
        {"[[1 0]\n[1 1]\n]", "10/11"});
}

Test(brackets, matlab_julia_and_r) {
    EXPECT_READ(
        {"[1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1]", ROWS},
        {"M = [1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1];", ROWS},
        {"M = logical([1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1]);  % it's M", ROWS},
        {"Bool[1 1 0 0; 0 1 1 0; 0 0 1 0; 1 0 1 1]", ROWS},
        {"M = [\n1 1 0 0\n0 1 1 0\n0 0 1 0\n1 0 1 1\n];", ROWS},
        {"M = [1, 1, 0, 0;\n 0, 1, 1, 0;\n 0, 0, 1, 0;\n 1, 0, 1, 1;];", ROWS},
        {"M = [1 0; ...\n 1 1];", "10/11"},
        {"M = [1 ...\n 0; 1 1];", "10/11"},
        {"[true false;true true]", "10/11"},
        {"[1; 0]", "1/0"},
        {"M <- matrix(c(1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1), nrow = 4, byrow = TRUE)", ROWS},
        {"matrix(c(1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1), 4, 4, TRUE)", ROWS},
        {"M <- matrix(c(1,0,0,1, 1,1,0,0, 0,1,1,1, 0,0,0,1), nrow = 4)", ROWS},
        {"structure(c(1,0,0,1, 1,1,0,0, 0,1,1,1, 0,0,0,1), dim = c(4L, 4L))", ROWS},
        {"matrix(c(1L, 0L, 0L, 1L, 1L, 1L), ncol = 3)", "101/011"},
        {"rbind(c(1, 0), c(1, 1))", "10/11"},
        {"cbind(c(1, 1), c(0, 1))", "10/11"});
}

Test(brackets, c_and_hardware) {
    EXPECT_READ(
        {"#include <stdint.h>\n/* 4 x 4 */\n"
         "static const uint8_t m1[4][4] = {{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}};",
         ROWS},
        {"int m[N][N] =\n{{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}};", ROWS},
        {"int m[10] = {1, 0};", "10"},
        {"int m[4][4] = {1,1,0,0, 0,1,1,0, 0,0,1,0, 1,0,1,1};", ROWS},
        {"int m[16] = {\n1,1,0,0,\n0,1,1,0,\n0,0,1,0,\n1,0,1,1,\n};", ROWS},
        {"uint8_t m[2][2] = {{0x01, 0x00}, {1u, 1UL}};", "10/11"},
        {"const char m[4][5] = {\"1100\", \"0110\", \"0010\", \"1011\"};", ROWS},
        {"int[][] m = new int[][]{{1, 1, 0, 0}, {0, 1, 1, 0}, {0, 0, 1, 0}, {1, 0, 1, 1}};", ROWS},
        {"let m: [[u8; 2]; 2] = [[1, 0], [1, 1]];", "10/11"},
        {"let m = vec![vec![1u8, 0], vec![1, 1]];", "10/11"},
        {"localparam bit M [0:1][0:1] = '{'{1'b1, 1'b0}, '{1'b1, 1'b1}};", "10/11"},
        {"constant M : bits := (('1', '0'), ('1', '1')); -- rows", "10/11"},
        {"constant M : rows := (\"1100\",\n \"0110\",\n \"0010\",\n \"1011\");", ROWS});
}

Test(brackets, refuses_what_is_not_clear) {
    EXPECT_REFUSED(XS_INVALID_MATRIX,
        {"[[1 0 ... 1]\n [0 1 ... 1]\n ...\n [1 1 ... 1]]", "savetxt"},
        {"array([[1, ..., 0],\n ...,\n [1, ..., 1]], shape=(40, 40))", "savetxt"},
        {"[[1, 0], [1]]", "row 1"},
        {"[[1, 0], [], [1, 1]]", "row 1"},
        {"[[1, 0], [1, 1]", "cut short"},
        {"[[1, 0], [1,", "cut short"},
        {"{{1, 0}, 1, 1}}", "may change"},
        {"matrix(c(1, 0, 1, 1), nrow = n)", "may change"},
        {"matrix(c(1, 0, 1, 1), nrow = 1 + 1)", "may change"},
        {"matrix(c(1, 0, 1, 1), 2, byrow = flag)", "may change"},
        {"np.array([1, 0, 1, 1, 0, 0]).reshape(n, 2)", "may change"},
        {"[1, 0, 1, 1]", "one list"},
        {"[[2, 3], [3, 2]]", "polynomial"},
        {"[[a, 1], [1, 0]]", "\"a\""},
        {"[[a, 1],\n [1, 0]]", "\"a\""},
        {"[a 1]\n[1 0]\n", "\"a\""},
        {"[1 0]\n[1 a]\n", "\"a\""},
        {"[1100, 0110]", "polynomial"},
        {"{0x3, 0x6}", "bit_order"},
        {"{4'b1100, 4'b0110}", "bit_order"},
        {"np.array([[1, 0], [1, 1]]).T", "\".T\""},
        {"np.array([[1, 0], [1, 1]]).transpose()", "may change"},
        {"np.linalg.inv(np.array([[1, 0], [1, 1]]))", "\"inv("},
        {"np.transpose(\n[[1, 0], [1, 1]])", "\"transpose("},
        {"1 - np.array([[1, 0], [1, 1]])", "may change"},
        {"np.array([1, 0, 1, 1]).reshape(2, 2, order='F')", "may change"},
        {"[[1, 0], [1, 1]][::-1]", "may change"},
        {"[1 0; 1 1]'", "may change"},
        {"[1 0; 1 1]^-1", "may change"},
        {"inv ([1 0; 1 1])", "may change"},
        {"A * [1 0; 1 1]", "may change"},
        {"M = [1 0; 1 1]; M = M';", "may change"},
        {"Transpose[{{1, 0}, {1, 1}}]", "may change"},
        {"{{1, 0}, {1, 1}} // Transpose", "may change"},
        {"t(matrix(c(1, 0, 1, 1), 2))", "may change"},
        {"[[1, 0] [1, 1]]", "side by side"},
        {"[1 0]  [1 1]\n[1 1]  [0 1]\n", "side by side"},
        {"[[[1, 0], [1, 1]], [[1, 0], [1, 1]]]", "second matrix"},
        {"A = [[1, 0], [1, 1]]\nB = [[1, 0], [1, 1]]", "second matrix"},
        {"[1 0]\n[1 1]\n\n[1 1]\n[0 1]\n", "second matrix"},
        {"[1 0; 1 1]\n[1 1; 0 1]", "second matrix"},
        {"[1 0\n 1 1]\n[1 1\n 0 1]", "second matrix"},
        {"int m[3][3] = {{1, 0}, {1, 1}};", "do not fit"},
        {"Matrix(GF(2), 2, [1, 0, 1, 0, 1, 1])", "do not fit"},
        {"int m[] = {1, 0, 1,\n 0, 1, 1};", "one list"},
        {"logic [1:0] m [1:0] = '{'{1, 0}, '{1, 1}};", "falling range"},
        {"type rows is array (0 to 1) of bit_vector(1 downto 0);\n"
         "constant M : rows := (\"10\", \"11\");", "falling range"});
}

Test(latex, environments) {
    EXPECT_READ(
        {"\\begin{pmatrix}\n1 & 1 & 0 & 0 \\\\\n0 & 1 & 1 & 0 \\\\\n0 & 0 & 1 & 0 \\\\\n"
         "1 & 0 & 1 & 1\n\\end{pmatrix}", ROWS},
        {"$$M_1 = \\begin{bmatrix}1&1&0&0\\\\0&1&1&0\\\\0&0&1&0\\\\1&0&1&1\\end{bmatrix}$$", ROWS},
        {"\\[ \\left(\\begin{array}{*{2}{r}|rr}\n\\hline\n1 & 1 & 0 & 0 \\\\\n0 & 1 & 1 & 0 \\\\\n"
         "0 & 0 & 1 & 0 \\\\\n1 & 0 & 1 & 1 \\\\ \\hline\n\\end{array}\\right). \\]", ROWS},
        {"\\begin{pmatrix*}[r] \\mathbf{1} & \\cdot \\\\[2pt] {1} & \\textcolor{red}{1} % c\n"
         "\\end{pmatrix*}", "10/11"},
        {"\\begin{tabular}{cc} $1$ & $0$ \\\\ \\cline{1-2} $1$ & $1$ \\end{tabular}", "10/11"});
}

Test(latex, refuses_what_is_not_clear) {
    EXPECT_REFUSED(XS_INVALID_MATRIX,
        {"\\begin{pmatrix} 1 & \\\\ 1 & 1 \\end{pmatrix}", "empty cell"},
        {"\\begin{pmatrix} 1 & \\cdots & 0 \\end{pmatrix}", "left out"},
        {"\\begin{pmatrix} 1 & \\alpha \\end{pmatrix}", "polynomial"},
        {"\\begin{pmatrix} 1 & 0 \n 1 & 1 \\end{pmatrix}", "two entries"},
        {"\\begin{pmatrix} 1 & 0 \\\\ 1 & 1", "cut short"},
        {"\\begin{pmatrix} 1 & 0 \\\\ 1 & 1 \\end{pmatrix}^T", "changes the matrix"},
        {"\\left(\\begin{matrix} 1 \\end{matrix}\\right)^{-1}", "changes the matrix"},
        {"\\begin{matrix} 1 \\end{matrix} \\begin{matrix} 1 \\end{matrix}", "second matrix"});
}
// clang-format on
