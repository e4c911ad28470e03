#include "textflag.h"

// func vectorRectify(dst, values *float32, count int)
TEXT ·vectorRectify(SB), NOSPLIT, $0-24
	MOVQ   dst+0(FP), DI
	MOVQ   values+8(FP), SI
	MOVQ   count+16(FP), CX
	VXORPS Y0, Y0, Y0

next:
	VMAXPS  -32(SI)(CX*4), Y0, Y1
	VMOVUPS Y1, -32(DI)(CX*4)
	SUBQ    $8, CX
	JNZ     next
	VZEROUPPER
	RET
