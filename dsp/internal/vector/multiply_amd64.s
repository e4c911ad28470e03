#include "textflag.h"

#define LOAD(p, a, b, c, d) VMOVUPS (p), a; VMOVUPS 32(p), b; VMOVUPS 64(p), c; VMOVUPS 96(p), d
#define STORE(p, a, b, c, d) VMOVUPS a, (p); VMOVUPS b, 32(p); VMOVUPS c, 64(p); VMOVUPS d, 96(p)

// ADD adds to a row of the tile the row of b in Y8 to Y11, times one value of a.
#define ADD(value, a, b, c, d) \
	VBROADCASTSS value, Y12; \
	VFMADD231PS  Y8, Y12, a; \
	VFMADD231PS  Y9, Y12, b; \
	VFMADD231PS  Y10, Y12, c; \
	VFMADD231PS  Y11, Y12, d

// func vectorTile(c0, c1, a0, a1, b *float32, depth, across, width int)
TEXT ·vectorTile(SB), NOSPLIT, $0-64
	MOVQ c0+0(FP), R8
	MOVQ c1+8(FP), R9
	MOVQ a0+16(FP), SI
	MOVQ a1+24(FP), BX
	MOVQ b+32(FP), DI
	MOVQ depth+40(FP), CX
	MOVQ across+48(FP), DX
	MOVQ width+56(FP), AX
	SHLQ $2, DX
	SHLQ $2, AX
	LOAD(R8, Y0, Y1, Y2, Y3)
	LOAD(R9, Y4, Y5, Y6, Y7)

next:
	LOAD(DI, Y8, Y9, Y10, Y11)
	ADD((SI), Y0, Y1, Y2, Y3)
	ADD((BX), Y4, Y5, Y6, Y7)
	ADDQ DX, SI
	ADDQ DX, BX
	ADDQ AX, DI
	DECQ CX
	JNZ  next

	STORE(R8, Y0, Y1, Y2, Y3)
	STORE(R9, Y4, Y5, Y6, Y7)
	VZEROUPPER
	RET
