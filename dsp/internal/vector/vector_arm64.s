#include "textflag.h"

// func filter(dst, samples, taps []float32, step int)
TEXT ·filter(SB), NOSPLIT, $0-80
	MOVD dst_base+0(FP), R0
	MOVD dst_len+8(FP), R1
	MOVD samples_base+24(FP), R2
	MOVD taps_base+48(FP), R3
	MOVD taps_len+56(FP), R4
	MOVD step+72(FP), R5
	// The assembler has no vector addition of floats, so sums are joined by multiplying with one.
	MOVW $0x3f800000, R6
	VDUP R6, V6.S4

output:
	MOVD R2, R6
	MOVD R3, R7
	MOVD R4, R8
	VEOR V0.B16, V0.B16, V0.B16
	VEOR V1.B16, V1.B16, V1.B16

eightTaps:
	VLD1.P 32(R6), [V2.S4, V3.S4]
	VLD1.P 32(R7), [V4.S4, V5.S4]
	VFMLA  V2.S4, V4.S4, V0.S4
	VFMLA  V3.S4, V5.S4, V1.S4
	SUBS   $8, R8
	BNE    eightTaps

	VFMLA   V1.S4, V6.S4, V0.S4
	VEXT    $8, V0.B16, V0.B16, V1.B16
	VFMLA   V1.S4, V6.S4, V0.S4
	VEXT    $4, V0.B16, V0.B16, V1.B16
	FADDS   F1, F0
	FMOVS.P F0, 4(R0)
	ADD     R5<<2, R2
	SUBS    $1, R1
	BNE     output
	RET
