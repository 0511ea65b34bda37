OPENQASM 2.0;
include "qelib1.inc";
// The obvious circuit for gray-to-binary.csv: a chain of depth 7.
qreg q[8];
cx q[7], q[6];
cx q[6], q[5];
cx q[5], q[4];
cx q[4], q[3];
cx q[3], q[2];
cx q[2], q[1];
cx q[1], q[0];
