#include "textflag.h"

// MULTIPLY adds four registers of b, times one value of a, to four of the tile.
#define MULTIPLY(value, b0, b1, b2, b3, c0, c1, c2, c3) \
	VFMLA b0.S4, value.S4, c0.S4; \
	VFMLA b1.S4, value.S4, c1.S4; \
	VFMLA b2.S4, value.S4, c2.S4; \
	VFMLA b3.S4, value.S4, c3.S4

// func vectorTile(c0, c1, a0, a1, b *float32, depth, across, width int)
TEXT ·vectorTile(SB), NOSPLIT, $0-64
	MOVD c0+0(FP), R0
	MOVD c1+8(FP), R1
	MOVD a0+16(FP), R2
	MOVD a1+24(FP), R3
	MOVD b+32(FP), R4
	MOVD depth+40(FP), R5
	MOVD across+48(FP), R6
	MOVD width+56(FP), R7
	ADD  $64, R0, R8
	ADD  $64, R1, R9
	VLD1 (R0), [V0.S4, V1.S4, V2.S4, V3.S4]
	VLD1 (R8), [V4.S4, V5.S4, V6.S4, V7.S4]
	VLD1 (R1), [V8.S4, V9.S4, V10.S4, V11.S4]
	VLD1 (R9), [V12.S4, V13.S4, V14.S4, V15.S4]

next:
	ADD   $64, R4, R10
	VLD1  (R4), [V16.S4, V17.S4, V18.S4, V19.S4]
	VLD1  (R10), [V20.S4, V21.S4, V22.S4, V23.S4]
	VLD1R (R2), [V24.S4]
	VLD1R (R3), [V25.S4]
	MULTIPLY(V24, V16, V17, V18, V19, V0, V1, V2, V3)
	MULTIPLY(V24, V20, V21, V22, V23, V4, V5, V6, V7)
	MULTIPLY(V25, V16, V17, V18, V19, V8, V9, V10, V11)
	MULTIPLY(V25, V20, V21, V22, V23, V12, V13, V14, V15)
	ADD   R6<<2, R2
	ADD   R6<<2, R3
	ADD   R7<<2, R4
	SUBS  $1, R5
	BNE   next

	VST1 [V0.S4, V1.S4, V2.S4, V3.S4], (R0)
	VST1 [V4.S4, V5.S4, V6.S4, V7.S4], (R8)
	VST1 [V8.S4, V9.S4, V10.S4, V11.S4], (R1)
	VST1 [V12.S4, V13.S4, V14.S4, V15.S4], (R9)
	RET
