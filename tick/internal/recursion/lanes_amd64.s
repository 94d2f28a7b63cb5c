//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// This is arrivalTicks.of and withLosses, in constant.go, for eight queues at a time. The result
// of an instruction goes to its last operand. A subtraction takes its first operand from its
// second, and a comparison gives all ones where its second operand is greater than its first.

// ARRIVE moves four queues on to their next arrival, and gives its tick in 64 bits. The draw is in Y0.
// AVX2 cannot convert a float to a 64-bit integer. But for a whole n below 2⁵², the
// bits of the float 2⁵² + n are those of 2⁵², plus n.
#define ARRIVE(gap, bits, arrived, tick) \
	VMULPD   gap, Y0, tick          \
	VROUNDPD $3, tick, tick         \ // towards zero
	VADDPD   Y15, tick, tick        \
	VPSUBQ   Y15, tick, tick        \
	VPADDQ   tick, arrived, arrived \
	VPSRLVQ  bits, arrived, tick

// func stepLanes(l *lanes, draws []float64)
TEXT ·stepLanes(SB), NOSPLIT, $0-32
	MOVQ l+0(FP), DI
	MOVQ draws_base+8(FP), SI
	MOVQ draws_len+16(FP), CX

	MOVQ         $0x4330000000000000, AX
	VMOVQ        AX, X15
	VPBROADCASTQ X15, Y15                  // 2⁵²
	VMOVDQU      lanes_service(DI), Y14
	VMOVDQU      lanes_fullWait(DI), Y13
	VMOVDQU      lanes_arrived(DI), Y12    // queues 0 to 3
	VMOVDQU      lanes_arrived+32(DI), Y11 // queues 4 to 7
	VMOVDQU      lanes_leaves(DI), Y10
	VPXOR        Y9, Y9, Y9                // sojourn
	VPXOR        Y8, Y8, Y8                // admitted
	VPXOR        Y7, Y7, Y7                // longest

next:
	VBROADCASTSD (SI), Y0
	ARRIVE(lanes_gap(DI), lanes_bits(DI), Y12, Y1)
	ARRIVE(lanes_gap+32(DI), lanes_bits+32(DI), Y11, Y2)
	VSHUFPS      $0x88, Y2, Y1, Y1 // the low 32 bits of each tick, in the order 0 1 4 5 2 3 6 7
	VPERMQ       $0xD8, Y1, Y1     // t, in the order of the queues

	VPADDD   Y13, Y1, Y2
	VPCMPGTD Y10, Y2, Y2  // admits = t + fullWait > leaves
	VPMAXSD  Y1, Y10, Y10
	VPAND    Y14, Y2, Y3
	VPADDD   Y3, Y10, Y10 // leaves = max(leaves, t) + service&admits

	VPSUBD  Y1, Y10, Y3
	VPAND   Y2, Y3, Y3  // (leaves − t) & admits
	VPADDD  Y3, Y9, Y9
	VPSUBD  Y2, Y8, Y8
	VPMAXUD Y3, Y7, Y7

	ADDQ $8, SI
	DECQ CX
	JNZ  next

	VMOVDQU Y12, lanes_arrived(DI)
	VMOVDQU Y11, lanes_arrived+32(DI)
	VMOVDQU Y10, lanes_leaves(DI)
	VMOVDQU Y9, lanes_sojourn(DI)
	VMOVDQU Y8, lanes_admitted(DI)
	VMOVDQU Y7, lanes_longest(DI)
	VZEROUPPER
	RET
