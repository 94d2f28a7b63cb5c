//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// A register holds four numbers. The result of an instruction goes to its last operand,
// and a subtraction takes its first operand from its second.

// FILL puts a constant in all four lanes of a register.
#define FILL(value, x, y) \
	MOVQ         value, AX \
	VMOVQ        AX, x     \
	VPBROADCASTQ x, y

// CELL finds where in logCells the cell of one number is. A cell has 2⁴ bytes.
#define CELL(number, offset) \
	MOVQ number, offset                  \
	DECQ offset                          \
	SHRQ $(52-const_cellBits-4), offset  \
	ANDL $(((1<<const_cellBits)-1)<<4), offset

// func negateLogsAVX2(xs []float64, factor float64)
//
// This is negateLogsInGo. AVX2 cannot convert a 64-bit integer to a float. But for n
// below 2⁵², the bits of 2⁵² with n in their low end are the float 2⁵² + n.
TEXT ·negateLogsAVX2(SB), NOSPLIT, $0-32
	MOVQ         xs_base+0(FP), SI
	MOVQ         xs_len+8(FP), CX
	LEAQ         ·logCells(SB), DI
	VBROADCASTSD factor+24(FP), Y15
	FILL($1, X14, Y14)
	FILL($((1<<(52-const_cellBits))-1), X13, Y13) // withinCell
	FILL($0x4330000000000000, X12, Y12)           // 2⁵²
	FILL($0x4330000000000433, X11, Y11)           // 2⁵² + 1023 + 52
	FILL($0x3FE62E42FEFA39EF, X10, Y10)           // ln 2
	FILL($0x3FE0000000000000, X9, Y9)             // 1/2
	FILL($0x3FD5555555555555, X8, Y8)             // 1/3
	FILL($0x3FD0000000000000, X7, Y7)             // 1/4
	FILL($0x3FC999999999999A, X6, Y6)             // 1/5

next:
	// Four plain loads are faster than a gather instruction on many processors.
	CELL(0(SI), R8)
	CELL(8(SI), R9)
	CELL(16(SI), R10)
	CELL(24(SI), R11)
	VMOVUPD     (DI)(R8*1), X2
	VMOVUPD     (DI)(R9*1), X3
	VINSERTF128 $1, (DI)(R10*1), Y2, Y2
	VINSERTF128 $1, (DI)(R11*1), Y3, Y3
	VUNPCKLPD   Y3, Y2, Y4              // cell.inverse
	VUNPCKHPD   Y3, Y2, Y5              // cell.log

	VMOVDQU (SI), Y0
	VPSUBQ  Y14, Y0, Y0 // bits
	VPANDN  Y13, Y0, Y1
	VPOR    Y12, Y1, Y1
	VSUBPD  Y12, Y1, Y1
	VMULPD  Y4, Y1, Y1  // r

	VPSRLQ $52, Y0, Y0
	VPOR   Y12, Y0, Y0
	VSUBPD Y0, Y11, Y0 // 52 − e
	VMULPD Y10, Y0, Y0 // as in logHalvings
	VADDPD Y5, Y0, Y0
	VADDPD Y1, Y0, Y0  // … + cell.log + r

	VMULPD Y1, Y1, Y2 // rr
	VMULPD Y8, Y1, Y3
	VADDPD Y9, Y3, Y3 // 1/2 + r/3
	VMULPD Y6, Y1, Y4
	VADDPD Y7, Y4, Y4 // 1/4 + r/5
	VMULPD Y2, Y4, Y4
	VADDPD Y4, Y3, Y3 // rest

	VMULPD  Y2, Y3, Y3
	VADDPD  Y3, Y0, Y0
	VMULPD  Y15, Y0, Y0
	VMOVUPD Y0, (SI)

	ADDQ $32, SI
	SUBQ $4, CX
	JNZ  next
	VZEROUPPER
	RET

// func twistAVX2(words, others []uint64)
//
// With x the top 33 bits of words[i] and the low 31 of words[i+1], this sets
// words[i] to others[i] ^ x>>1. If x is odd, it also flips the bits of a constant.
TEXT ·twistAVX2(SB), NOSPLIT, $0-48
	MOVQ  words_base+0(FP), DI
	MOVQ  words_len+8(FP), CX
	MOVQ  others_base+24(FP), SI
	FILL($0x7FFFFFFF, X15, Y15)
	FILL($0xB5026F5AA96619E9, X14, Y14)
	VPXOR Y13, Y13, Y13

next:
	VPANDN    (DI), Y15, Y0
	VPAND     8(DI), Y15, Y1
	VPOR      Y1, Y0, Y0       // x
	VPSLLQ    $63, Y1, Y1
	VBLENDVPD Y1, Y14, Y13, Y1 // the constant where x is odd, and else 0
	VPSRLQ    $1, Y0, Y0
	VPXOR     (SI), Y0, Y0
	VPXOR     Y1, Y0, Y0
	VMOVDQU   Y0, (DI)

	ADDQ $32, DI
	ADDQ $32, SI
	SUBQ $4, CX
	JNZ  next
	VZEROUPPER
	RET

// MIX is x ^= (x shifted by count) & mask, with x in Y0.
#define MIX(shift, count, mask) \
	shift count, Y0, Y1 \
	VPAND mask, Y1, Y1  \
	VPXOR Y1, Y0, Y0

// func temperAVX2(block []float64, words []uint64, from, width float64)
//
// This is vectorTwister.Uint64, and then from + width × U. U has the top 53 bits of x.
TEXT ·temperAVX2(SB), NOSPLIT, $0-64
	MOVQ         block_base+0(FP), DI
	MOVQ         block_len+8(FP), CX
	MOVQ         words_base+24(FP), SI
	VBROADCASTSD from+48(FP), Y15
	VBROADCASTSD width+56(FP), Y14
	FILL($0x5555555555555555, X13, Y13)
	FILL($0x71D67FFFEDA60000, X12, Y12)
	FILL($0xFFF7EEE000000000, X11, Y11)
	FILL($0x3FF0000000000000, X10, Y10) // 1
	FILL($0x3FEFFFFFFFFFFFFF, X9, Y9)   // 1 − 2⁻⁵³

next:
	VMOVDQU (SI), Y0
	MIX(VPSRLQ, $29, Y13)
	MIX(VPSLLQ, $17, Y12)
	MIX(VPSLLQ, $37, Y11)
	VPSRLQ  $43, Y0, Y1
	VPXOR   Y1, Y0, Y0 // x

	VPSRLQ    $12, Y0, Y1
	VPOR      Y10, Y1, Y1     // 1 + U, but for the last bit of U
	VPSLLQ    $52, Y0, Y0
	VBLENDVPD Y0, Y9, Y10, Y0 // 1 − that bit
	VSUBPD    Y0, Y1, Y0      // U
	VMULPD    Y14, Y0, Y0
	VADDPD    Y15, Y0, Y0
	VMOVUPD   Y0, (DI)

	ADDQ $32, DI
	ADDQ $32, SI
	SUBQ $4, CX
	JNZ  next
	VZEROUPPER
	RET
